/** The files of docs/examples by name, which the build puts here. */
declare const EXAMPLE_FILES: Record<string, string>;

export const EXAMPLES = EXAMPLE_FILES;
