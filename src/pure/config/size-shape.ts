import { parseByteSize, SIZE_EXAMPLES } from '../analyze/byte-size.js';
import { type Shape, ShapeError, text } from '../base/shape.js';

/** A number of bytes, with or without a unit. */
export const sizeShape: Shape<number> = {
  schema: {
    anyOf: [
      { type: 'number', minimum: 0 },
      { type: 'string', pattern: String.raw`^\s*\d+(\.\d+)?\s*([KMGTkmgt]([Ii]?[Bb])?|[Bb])?\s*$` },
    ],
  },
  read(value, path) {
    const bytes = parseByteSize(text.read(value, path));
    if (bytes !== undefined) return bytes;
    throw new ShapeError(`"${path.at(-1)}" must be ${SIZE_EXAMPLES}, not ${JSON.stringify(value)}.`, path);
  },
};
