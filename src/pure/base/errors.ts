/** A file, with the line where there is one. */
export interface FileLocation {
  readonly file: string;
  readonly line?: number;
}

/** A fault that the user can mend. The command prints the message and exits with 2. */
export class AddrulesError extends Error {
  override readonly name: string = 'AddrulesError';

  constructor(message: string, place?: FileLocation) {
    super(place ? `${describeLocation(place)}: ${message}` : message);
  }
}

/** A file changed after it was read. The command reads the project again, and gives up only if that goes on. */
export class StaleError extends AddrulesError {
  constructor(file: string) {
    super('the file keeps changing while addrules works on it. Wait for the other program to finish, then run again.', {
      file,
    });
  }
}

/** A file holds merge conflict markers. Watch mode waits for them to go. */
export class ConflictError extends AddrulesError {
  constructor(place: FileLocation) {
    super('the file holds merge conflict markers. Resolve the conflict first.', place);
  }
}

export function describeLocation({ file, line }: FileLocation): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** The code of a system error, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
