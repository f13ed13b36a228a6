/** A failure whose message is all that the user needs to see. */
export class StartError extends Error {
  override name = "StartError";
  readonly exitCode: number = 1;
}

/** A setting that cannot be used, which the command line reports as bad input. */
export class SettingError extends StartError {
  override readonly exitCode = 2;
}
