/** A file, with the line where there is one. */
export interface FileLocation {
  readonly file: string;
  readonly line?: number;
}

/** A problem that the user can fix. The command prints the message and exits with code 2. */
export class AddrulesError extends Error {
  override readonly name: string = 'AddrulesError';

  constructor(message: string, location?: FileLocation) {
    super(location ? `${describeLocation(location)}: ${message}` : message);
    if (location) errorLocations.set(this, location);
  }
}

/** Kept beside the errors, so that it is no part of the library's interface. */
const errorLocations = new WeakMap<AddrulesError, FileLocation>();

/** The two parts of the error's message, for a caller that shows the problem at its place. */
export function splitError(error: AddrulesError): { problem: string; location: FileLocation | undefined } {
  const location = errorLocations.get(error);
  const prefix = location ? `${describeLocation(location)}: ` : '';
  return { problem: error.message.slice(prefix.length), location };
}

/**
 * A file changed after it was read. The command then reads the project again, and fails only if this keeps happening.
 */
export class StaleError extends AddrulesError {
  constructor(file: string) {
    super('the file keeps changing while addrules works on it. Wait for the other program to finish, then run again.', {
      file,
    });
  }
}

/** A file contains merge conflict markers. Watch mode waits until they are resolved. */
export class ConflictError extends AddrulesError {
  constructor(location: FileLocation) {
    super('the file has merge conflict markers. Resolve the conflict first.', location);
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
