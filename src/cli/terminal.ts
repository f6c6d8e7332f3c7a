/** Where the command runs. */
export interface Terminal {
  /** What the user types before the arguments. */
  readonly command: string;
  /** The folder from which relative paths are read. */
  readonly folder: string;
  /** Writes lines of results. */
  print(text: string): void;
  /** Takes progress and errors. */
  readonly stderr: { readonly isTTY?: boolean; write(text: string): unknown };
}
