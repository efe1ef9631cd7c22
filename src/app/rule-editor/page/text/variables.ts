// The variables and filters that completion offers. The examples are for Assets/Art/Hero/Old Sword.png.

export interface TemplateWord {
  name: string;
  help: string;
  example?: string;
}

export const VARIABLE_WORDS: readonly TemplateWord[] = [
  { name: 'NAME', help: 'The file name without its extension.', example: 'Old Sword' },
  { name: 'RELATIVE', help: "The path inside the pattern's folder, without the extension.", example: 'Hero/Old Sword' },
  { name: 'FILE', help: 'The file name.', example: 'Old Sword.png' },
  { name: 'EXT', help: 'The extension.', example: 'png' },
  { name: 'DIR', help: 'The path of the folder.', example: 'Assets/Art/Hero' },
  { name: 'PATH', help: 'The whole path.', example: 'Assets/Art/Hero/Old Sword.png' },
  { name: 'PATH[-1]', help: "The name of the asset's own folder. -2 is the folder above it.", example: 'Hero' },
  { name: 'PATH[1]', help: 'A folder name, counted from the start. 0 is Assets.', example: 'Art' },
  { name: 'GUID', help: "The GUID in the asset's .meta file." },
  { name: 'CLASS', help: "The asset's class, without its namespace.", example: 'Texture2D' },
  { name: 'FIELD[id]', help: 'A field of an .asset file. Replace id with the name of the field.' },
  { name: 'GROUP', help: 'The final group. Only for a rule with "labelsOnly" or "versionOnly".' },
  { name: 'ADDRESS', help: 'The final address. Only for a rule with "labelsOnly" or "versionOnly".' },
];

export const FILTER_WORDS: readonly TemplateWord[] = [
  { name: 'lower', help: 'Lower case.', example: 'old sword' },
  { name: 'upper', help: 'Upper case.', example: 'OLD SWORD' },
  { name: 'kebab', help: 'Lower case, with - between words.', example: 'old-sword' },
  { name: 'snake', help: 'Lower case, with _ between words.', example: 'old_sword' },
  { name: 'pascal', help: 'Each word starts with a capital, with nothing between words.', example: 'OldSword' },
];
