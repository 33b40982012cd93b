import type { Picked } from "../files";

const UP_TO_THE_JUMP = `P = suma(2, -); □

□ ≻ 2 + letcc(k.3 + continue(k, 0))
→ suma(-, letcc(k.3 + continue(k, 0))); □ ≻ 2
→ suma(-, letcc(k.3 + continue(k, 0))); □ ≺ 2
→ P ≻ letcc(k.3 + continue(k, 0))
→ P ≻ 3 + continue(cont(P), 0)
→ suma(-, continue(cont(P), 0)); P ≻ 3
→ suma(-, continue(cont(P), 0)); P ≺ 3
→ suma(3, -); P ≻ continue(cont(P), 0)
→ continue(-, 0); suma(3, -); P ≻ cont(P)
→ continue(-, 0); suma(3, -); P ≺ cont(P)
→ continue(cont(P), -); suma(3, -); P ≻ 0
→ continue(cont(P), -); suma(3, -); P ≺ 0
`;

/** A made-up class: work that is right, a slip, a line in doubt, and a file that is only the start of a photo. */
export function sampleClass(): Picked[] {
  const files = {
    "Ana.txt": `${UP_TO_THE_JUMP}→ P ≺ 0\n→ □ ≺ 2\n`,
    "Beto.txt": `${UP_TO_THE_JUMP}→ suma(3, -); P ≺ 0\n→ P ≺ 3\n→ □ ≺ 5\n`,
    "Carla.txt": `${UP_TO_THE_JUMP}→ … ≺ …\n→ □ ≺ 2\n`,
    "Diego.jpg": Uint8Array.of(0xff, 0xd8, 0xff, 0xe0, 0),
  };
  return Object.entries(files).map(([path, contents]) => ({ path, file: new File([contents], path) }));
}
