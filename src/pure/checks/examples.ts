import type { FileLocation } from '../base/errors.js';
import { described, flag, mapping, oneOrMore, type Shape, ShapeError, text } from '../base/shape.js';

/** An item of `examples` in the rule file: the outcome that the rules must give for a path. */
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
    path: described('It need not exist. A final slash makes it a folder.', text),
    claimed: described('False if no rule may claim the path.', flag),
    group: described('The group that the rules must give.', text),
    address: described('The address that the rules must give.', text),
    labels: described('All the labels that the rules must give, in any order.', oneOrMore(text)),
  },
  { oneOf: ['path'] },
);

export const exampleShape: Shape<ExampleSpec> = {
  schema: fields.schema,
  read(value, path) {
    const example = fields.read(value, path);
    const outcomeKey = ['group', 'address', 'labels'].find((key) => key in example);
    if (example.claimed === false && outcomeKey)
      throw new ShapeError(`"claimed: false" and "${outcomeKey}" cannot go together. Keep one.`, [...path, outcomeKey]);
    return example;
  },
};
