// Finds the forms' fields in the JSON Schema, so that a new key of the rule file gets a control by itself.

interface Schema {
  $ref?: string;
  description?: string;
  type?: string | string[];
  enum?: string[];
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  definitions?: Record<string, Schema>;
}

export interface FormField {
  readonly key: string;
  /** `other` has no control. */
  readonly kind: 'text' | 'number' | 'flag' | 'choice' | 'texts' | 'choices' | 'other';
  readonly choices: readonly string[];
  readonly help: string;
}

const alternativesOf = (schema: Schema): Schema[] => schema.anyOf?.flatMap(alternativesOf) ?? [schema];

function fieldOf(key: string, schema: Schema): FormField {
  const alternatives = alternativesOf(schema);
  const allows = (type: string): boolean => alternatives.some((one) => [one.type].flat().includes(type));
  const choices = alternatives.flatMap((one) => one.enum ?? []);
  const kindOf = (): FormField['kind'] => {
    if (allows('boolean')) return 'flag';
    if (choices.length > 0) return allows('array') ? 'choices' : 'choice';
    if (allows('integer')) return 'number';
    if (allows('string')) return allows('array') ? 'texts' : 'text';
    return 'other';
  };
  return { key, kind: kindOf(), choices, help: schema.description ?? '' };
}

export type FormKind = 'rule' | 'group' | 'list' | 'file';

export function schemaFields(jsonSchema: unknown, form: FormKind): ReadonlyMap<string, FormField> {
  const root = (jsonSchema ?? {}) as Schema;
  const list = alternativesOf(root.properties?.lists?.items ?? {}).find((one) => one.properties);
  const schema = { rule: root.definitions?.rule, group: root.properties?.groups?.items, list, file: root }[form];
  return new Map(Object.entries(schema?.properties ?? {}).map(([key, member]) => [key, fieldOf(key, member)]));
}
