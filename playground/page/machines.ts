// The machines that files describe: those that kmachine ships, and the one that is edited in the page.
import { type Subject, SUBJECTS } from "./protocol";

const UNSW_CALL = "Apply (Fun (f.x.Times x x)) (Plus (Num 1) (Num 2))";
const UNSW_SCOPE = "Apply (Fun (f.x.Apply (Fun (g.y.Plus x y)) (Num 2))) (Num 1)";
const HARPER = "ap(lam(x.ifz(x; z; y.s(x))); s(z))";

/** A program to start from, for each shipped machine. */
export const SHIPPED = {
  harper: HARPER,
  "harper-by-name": HARPER,
  "unsw-c": UNSW_CALL,
  "unsw-e": UNSW_SCOPE,
  "unsw-e-dynamic": UNSW_SCOPE,
  "unsw-e-tail": UNSW_SCOPE,
  kfae: "1 + (vcc k in 2 * k 3)",
  "cek-triple": "(λx.λy.x) (λa.a) (λb.b)",
  "cek-modes": "(λx.λy.x) 1 2",
  krivine: "(λx.λy.x) 1 ((λw.w w) (λw.w w))",
  delimited: "1 + reset(2 * shift(k.k (k 5)))",
};
export type ShippedName = keyof typeof SHIPPED;
export type FileMachine = ShippedName | "own";
export const FILE_MACHINES = [...Object.keys(SHIPPED), "own"] as FileMachine[];

export const isFileMachine = (name: string): name is FileMachine => (FILE_MACHINES as string[]).includes(name);
export const isMachineFile = (path: string) => /\.machine$/i.test(path);

export type SubjectName = keyof typeof SUBJECTS | FileMachine;
export const SUBJECT_NAMES = [...Object.keys(SUBJECTS), ...FILE_MACHINES] as SubjectName[];

export interface MachineText {
  name: string;
  text: string;
}

export const OWN_NAME = "my.machine";

export function subjectCalled(name: SubjectName, own: MachineText): Subject {
  if (name === "own") return { machine: own.name, machine_files: { [own.name]: own.text } };
  return isFileMachine(name) ? { machine: name } : SUBJECTS[name];
}
