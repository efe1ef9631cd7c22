// What a person chooses for a new rule, and what they are offered. The page imports these types, so there is no code here.

export type GroupChoice =
  /** An existing group, or a new one. A blank name is the project's default group. */
  | { readonly kind: 'named'; readonly name: string }
  /** One group for each subfolder. Files directly in the folder are then left out. */
  | { readonly kind: 'per-subfolder' };

export type AddressStyle = 'name' | 'relative' | 'folder-name' | 'file' | 'path';

export interface RuleChoices {
  /** Values of the rule key `type`, such as `prefab`. With none, the rule takes every file. */
  readonly kinds: readonly string[];
  readonly subfolders: boolean;
  readonly group: GroupChoice;
  readonly address: AddressStyle;
  readonly lowerCase: boolean;
  /** Labels as plain text, existing or new. */
  readonly labels: readonly string[];
  /** Also label each asset with the name of the folder that it is in. */
  readonly folderLabel: boolean;
}

/** One answer to a question. `value` is what goes into the choices. */
interface ChoiceOption<Value> {
  readonly value: Value;
  readonly title: string;
  /** What the option gives for the project's own assets, or '' if there is nothing to show. */
  readonly example: string;
}

export interface CountedOption<Value> extends ChoiceOption<Value> {
  /** How many files the option takes. */
  readonly count: number;
}

interface AddressOption extends ChoiceOption<AddressStyle> {
  /** How many of the rule's assets would share their address with another entry. */
  readonly clashes: number;
}

interface ExampleEntry {
  readonly path: string;
  readonly group: string;
  readonly address: string;
  readonly labels: readonly string[];
}

/** A rule as it is written in the file. */
export type WrittenRule = { readonly [key: string]: string | boolean | readonly string[] };

/** Where a new rule goes. `addRule` in pure/rule-text makes the edit. */
export interface RulePosition {
  readonly file: string;
  /** The keys that lead to the list of rules, such as ['rules'] or ['lists', 1, 'rules']. */
  readonly listPath: readonly (string | number)[];
  readonly index: number;
  /** Values that must be set before the rule is inserted, such as `allowGroupCreation`. */
  readonly settings: readonly {
    readonly path: readonly (string | number)[];
    readonly value: boolean | readonly (string | WrittenRule)[];
  }[];
}

export interface RuleOffer {
  /** The choices in force: those that were given, and a suggestion for each of the others. */
  readonly choices: RuleChoices;
  /** The kinds of file in the folder, the most common first. */
  readonly kinds: readonly CountedOption<string>[];
  /** How many files there are of all kinds together. */
  readonly fileCount: number;
  readonly subfolders: readonly CountedOption<boolean>[];
  /** A new group named after the folder, one for each subfolder, and then the existing groups. Any other name may be typed. */
  readonly groups: readonly (ChoiceOption<GroupChoice> & { readonly exists: boolean })[];
  readonly addresses: readonly AddressOption[];
  readonly lowerCase: ChoiceOption<true>;
  /** The project's labels. Any other label may be typed. */
  readonly labels: readonly string[];
  readonly folderLabel: ChoiceOption<true>;

  readonly rule: WrittenRule & { readonly name: string };
  readonly position: RulePosition;
  /** How many assets the rule takes at that position. */
  readonly count: number;
  readonly examples: readonly ExampleEntry[];
  /** Sentences about what is probably not wanted, such as addresses that clash. */
  readonly warnings: readonly string[];
  /** Sentences about what else happens, such as a new group, or assets that come from another rule. */
  readonly notes: readonly string[];
}
