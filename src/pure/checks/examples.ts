import type { FileLocation } from '../base/errors.js';
import { described, flag, mapping, oneOrMore, type Shape, ShapeError, text } from '../base/shape.js';

/** An item of `examples` in the rule file: the outcome that the rules must set for a path. */
export interface ExampleSpec {
  path: string;
  claimed?: boolean;
  group?: string;
  address?: string;
  labels?: string[];
}

export interface Example extends ExampleSpec {
  readonly place: FileLocation;
}

const fields = mapping<ExampleSpec>(
  {
    path: described('The path to test. The asset does not have to exist. End it with a slash for a folder.', text),
    claimed: described('Set this to false to test that the rules make no entry for the path.', flag),
    group: described('The group that the rules must set.', text),
    address: described('The address that the rules must set.', text),
    labels: described('All the labels that the rules must set, in any order.', oneOrMore(text)),
  },
  { oneOf: ['path'] },
);

export const exampleShape: Shape<ExampleSpec> = {
  schema: fields.schema,
  read(value, path) {
    const example = fields.read(value, path);
    const outcomeKey = ['group', 'address', 'labels'].find((key) => key in example);
    if (example.claimed === false && outcomeKey)
      throw new ShapeError(`"claimed: false" and "${outcomeKey}" cannot be used together. Remove one of them.`, [
        ...path,
        outcomeKey,
      ]);
    return example;
  },
};
