// What completion offers at a place: keys and values from the JSON Schema, and names from the project.
import type { KeyPath, ProjectChoices } from '../../model.js';
import { type CursorPlace, ITEM } from './cursor-place.js';
import { FILTER_WORDS, type TemplateWord, VARIABLE_WORDS } from './variables.js';

/** The part of JSON Schema that completion reads. */
export interface CompletionSchema {
  $ref?: string;
  description?: string;
  type?: string | string[];
  enum?: string[];
  examples?: string[];
  anyOf?: CompletionSchema[];
  items?: CompletionSchema;
  properties?: Record<string, CompletionSchema>;
  definitions?: Record<string, CompletionSchema>;
}

export interface SuggestionSources {
  schema: CompletionSchema;
  choices: ProjectChoices;
  /** Where the rules start in the file. */
  root: KeyPath;
  /** The text of the rule at the cursor, for the captures of its regex. */
  ruleText: string;
}

export interface TextSuggestion {
  /** A `name` is text from the project, which may need quotes. A `word` never does, in YAML. */
  kind: 'key' | 'word' | 'boolean' | 'name' | 'variable' | 'filter';
  text: string;
  detail?: string;
  help?: string;
}

interface TextSuggestions {
  /** The text before the cursor that a suggestion replaces. */
  replaces: string;
  options: TextSuggestion[];
}

const TEMPLATE_KEYS = new Set(['group', 'address', 'labels', 'version', 'from']);

const PROJECT_NAMES = new Map<string, 'groups' | 'labels' | 'groupTemplates' | 'classes' | 'pathPairs'>([
  ['group', 'groups'],
  ['inGroup', 'groups'],
  ['owns', 'groups'],
  ['updateGroups', 'groups'],
  ['labels', 'labels'],
  ['staticLabels', 'labels'],
  ['template', 'groupTemplates'],
  ['class', 'classes'],
  ['exactClass', 'classes'],
  ['paths', 'pathPairs'],
]);

/** The schema itself, and every schema that it allows in its place. */
function alternatives(node: CompletionSchema | undefined, top: CompletionSchema): CompletionSchema[] {
  if (!node) return [];
  const named = node.$ref === undefined ? undefined : top.definitions?.[node.$ref.replace('#/definitions/', '')];
  return [node, ...[named, ...(node.anyOf ?? [])].flatMap((other) => alternatives(other, top))];
}

function schemasAt(path: KeyPath, top: CompletionSchema): CompletionSchema[] {
  // A file may be a bare list of rules.
  const steps = path[0] === ITEM ? ['rules', ...path] : path;
  let nodes = [top];
  for (const step of steps)
    nodes = nodes.flatMap((node) => alternatives(typeof step === 'number' ? node.items : node.properties?.[step], top));
  return nodes;
}

function keysOf(nodes: readonly CompletionSchema[]): TextSuggestion[] {
  return nodes
    .flatMap(({ properties = {} }) => Object.entries(properties))
    .map(([text, { description }]) => ({ kind: 'key', text, help: description }));
}

function valuesOf(nodes: readonly CompletionSchema[], names: readonly string[]): TextSuggestion[] {
  const help = nodes.find(({ description }) => description)?.description;
  const words = nodes.flatMap((node) => node.enum ?? node.examples ?? []).filter((word) => !names.includes(word));
  const booleans = nodes.some(({ type }) => type === 'boolean') ? ['true', 'false'] : [];
  return [
    ...words.map((text): TextSuggestion => ({ kind: 'word', text, help })),
    ...booleans.map((text): TextSuggestion => ({ kind: 'boolean', text, help })),
    ...names.map((text): TextSuggestion => ({ kind: 'name', text, detail: 'in this project' })),
  ];
}

function capturesIn(ruleText: string): TemplateWord[] {
  const names = new Set([...ruleText.matchAll(/\(\?<(\w+)>/g)].map(([, name = '']) => name));
  return [...names].map((name) => ({ name, help: "The text that this rule's regex captured." }));
}

function templateSuggestions(typed: string, ruleText: string): TextSuggestions | undefined {
  const offer = (kind: 'variable' | 'filter', words: readonly TemplateWord[]): TextSuggestion[] =>
    words.map(({ name, help, example }) => ({ kind, text: name, help, detail: example }));
  // "$$" is a dollar sign, and starts nothing.
  const open = /\$(?:\{[^}]*)?$/.exec(typed.replaceAll('$$', '  '))?.[0];
  if (open === undefined) return undefined;
  if (open.includes('|'))
    return { replaces: open.slice(open.lastIndexOf('|') + 1), options: offer('filter', FILTER_WORDS) };
  const variables = [...capturesIn(ruleText), ...VARIABLE_WORDS];
  return {
    replaces: open,
    options: offer('variable', variables).map((option) => ({ ...option, text: `\${${option.text}}` })),
  };
}

export function suggestionsAt(place: CursorPlace, sources: SuggestionSources): TextSuggestions {
  const { schema, choices, root, ruleText } = sources;
  const { expects, typed } = place;
  if (root.some((step, i) => place.path[i] !== step)) return { replaces: typed, options: [] };
  const path = place.path.slice(root.length);
  const key = path.findLast((step) => step !== ITEM) ?? '';
  const inTemplate = expects !== 'key' && TEMPLATE_KEYS.has(key) && templateSuggestions(typed, ruleText);
  if (inTemplate) return inTemplate;

  const nodes = schemasAt(path, schema);
  const choice = key === 'name' && path[0] === 'groups' ? 'groups' : PROJECT_NAMES.get(key);
  const names = choice && nodes.length > 0 ? choices[choice] : [];
  const options = [...(expects === 'value' ? [] : keysOf(nodes)), ...(expects === 'key' ? [] : valuesOf(nodes, names))];
  return { replaces: typed, options };
}
