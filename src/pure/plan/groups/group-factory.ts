import { getOrCreate, lazy } from '../../base/collections.js';
import { decodeLoosely, PLAIN_UTF8 } from '../../base/encoding.js';
import { foldCase, nfc } from '../../base/text.js';
import { editGroupSettings } from '../../group-settings/edit.js';
import type { Asset, Location } from '../../snapshot/asset.js';
import { NOTHING_OUTSIDE, type OutsideAssets } from '../../snapshot/outside-assets.js';
import { listedGroupTemplates, schemasOf } from '../../snapshot/schemas.js';
import { hasAllGroups, type Snapshot } from '../../snapshot/snapshot.js';
import { parseGroupFile } from '../../unity/group-file.js';
import type { GroupFile } from '../../unity/group.js';
import { deriveGroupId, deriveGuid, META, metaText } from '../../unity/meta.js';
import { safeFileStem } from '../../unity/names.js';
import { newGroupText, newSchemaText } from '../../unity/new-group.js';
import { parseSchemaFile, type Schema } from '../../unity/schema.js';
import { withNewline } from '../../unity/unity-file.js';
import type { NewGroup, NewSchema, TextFile } from '../plan.js';
import type { LayoutRules } from '../request.js';
import { asFromWildcard, declaredFor } from '../settings/declared-for.js';
import { newGroupSettings } from '../settings/new-group-settings.js';

// File systems allow 255 bytes, and a schema's .meta file adds about 45 to the group's name.
const LONGEST_STEM_BYTES = 200;

/** What a new group is made from: a group template, or another group. */
export interface GroupModel {
  readonly schemas: readonly Schema[];
  readonly includeInBuild?: boolean;
}

/**
 * Works out the files of new groups and schemas. It never overwrites somebody else's file. Files that an interrupted run left behind
 * are recognised and used, because the GUIDs are derived from the group's name and so are the same in every run.
 */
export class GroupFactory {
  /** By folder, then by file name in folded case. */
  private readonly occupants = new Map<string, Map<string, Asset>>();
  /** The files that were handed out so far, in folded case. */
  private readonly reserved = new Set<string>();
  private readonly newSchemaGuids = new Set<string>();
  private readonly defaultSchemas = lazy(() => {
    const { defaultGroup } = this.snapshot;
    return defaultGroup ? schemasOf(this.snapshot, defaultGroup) : [];
  });

  private readonly guidsByGroup = lazy(
    () => new Map([...this.snapshot.groupsByGuid].map(([guid, group]) => [group, guid])),
  );
  private readonly listedSchemas = lazy(() => new Set(this.snapshot.groups.flatMap(({ schemaGuids }) => schemaGuids)));
  private readonly declaredOf: ReturnType<typeof declaredFor>;

  /** With `rules`, a new group gets the settings that their `groups` give it. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly outside: OutsideAssets = NOTHING_OUTSIDE,
    rules?: LayoutRules,
  ) {
    this.declaredOf = declaredFor(rules);
  }

  /** A model with the settings of this group. Undefined if the group has no schemas, or one of them is missing. */
  copyOf(group: GroupFile | undefined): GroupModel | undefined {
    const schemas = group ? schemasOf(this.snapshot, group) : [];
    const complete = schemas.length > 0 && schemas.length === group?.schemaGuids.length;
    return complete ? { schemas, includeInBuild: group.includeInBuild } : undefined;
  }

  /** The new group, or why a group with this name cannot be created, as the end of a sentence. */
  create(name: string, model: GroupModel | undefined): NewGroup | { readonly cause: string } {
    const { snapshot } = this;
    const stem = safeFileStem(name);
    if (Buffer.byteLength(stem) > LONGEST_STEM_BYTES) return { cause: 'is too long for a file name' };

    const companions: TextFile[] = [];
    const folder = this.subfolder(snapshot.configFolder, 'AssetGroups', companions);
    const file = `${folder.file}/${stem}.asset`;
    const guid = this.guidFor(['group', name], file);
    const id = deriveGroupId(snapshot.settingsGuid, name, (candidate) =>
      snapshot.groups.some((group) => group.id === candidate),
    );

    // Only from Addressables 4.0 does a group have an Include in Build switch of its own.
    const includeInBuild = snapshot.dialect.groupIncludeInBuild ? (model?.includeInBuild ?? true) : undefined;
    const { group: head, schemas: models } = newGroupSettings(
      snapshot,
      { group: { name, includeInBuild }, schemas: model?.schemas ?? this.fallbackSchemas() },
      this.declaredOf(name),
      (schema) => this.draftSchema(schema),
    );
    const schemaFolder = models.length > 0 ? this.subfolder(folder, 'Schemas', companions) : folder;
    const prefix = snapshot.dialect.schemaNamesByGuid ? id : stem;
    const schemas = models.map((schema) => this.placeSchema(schema, schemaFolder, prefix, name, guid, companions));
    if (snapshot.dialect.sorted) schemas.sort((a, b) => (a.stem < b.stem ? -1 : 1));

    const { newline } = snapshot.settings;
    const text = this.withProjectNewline(
      newGroupText(
        { name, stem, id, settingsGuid: snapshot.settingsGuid, schemas, includeInBuild: head.includeInBuild },
        snapshot.dialect,
      ),
    );
    const occupant = this.occupantOf(folder, file);
    const isTaken =
      this.reserved.has(foldCase(file)) ||
      (occupant && !this.isLeftByUs(occupant, file, guid, (found) => withoutEntries(found) === text));
    if (isTaken) return { cause: this.whyTaken(occupant, file) };
    // In a sparse checkout the group's file may be in git but not on disk. Committing a new file in its place would
    // delete all the entries in it.
    const whyNotCheckedOut = !occupant && !hasAllGroups(snapshot) && this.outside.whyNotCheckedOut(guid, file);
    if (whyNotCheckedOut) return { cause: `may need a file that is not checked out: ${whyNotCheckedOut}` };
    this.reserved.add(foldCase(file));
    if (!occupant?.hasMeta)
      companions.push({ file: file + META, text: this.withProjectNewline(metaText(guid, 'asset')) });
    const blank = parseGroupFile({ file, text, newline, encoding: PLAIN_UTF8 });
    return { group: this.unlistedGroup(file) ?? blank, guid, companions, schemas: schemas.map(({ schema }) => schema) };
  }

  /** The schema that a group would get from this model, before it has a name, a group and a file. */
  draftSchema(model: Schema): Schema {
    const text = this.schemaText(model, model.type, '0'.repeat(32));
    return { ...parseSchemaFile({ ...model.source, newline: this.snapshot.settings.newline, text }), type: model.type };
  }

  /** One more schema for a group that exists. */
  addSchema(group: GroupFile, model: Schema): NewSchema {
    const { configFolder, dialect } = this.snapshot;
    const files: TextFile[] = [];
    const folder = this.subfolder(this.subfolder(configFolder, 'AssetGroups', files), 'Schemas', files);
    const stem = safeFileStem(group.name);
    const prefix = dialect.schemaNamesByGuid || Buffer.byteLength(stem) > LONGEST_STEM_BYTES ? group.id : stem;
    const groupGuid = this.guidsByGroup().get(group) as string;
    const { guid, schema } = this.placeSchema(model, folder, prefix, group.name, groupGuid, files);
    // Another group may have the same name, or one that gives the same file name.
    this.reserved.add(foldCase(schema.source.file));
    this.newSchemaGuids.add(guid);
    return { guid, schema, files };
  }

  private schemaText(model: Schema, stem: string, groupGuid: string): string {
    const { settings, dialect } = this.snapshot;
    const fields = { stem, groupGuid, variables: settings.variables, examples: this.defaultSchemas };
    return this.withProjectNewline(newSchemaText(model, fields, dialect));
  }

  private whyTaken(occupant: Asset | undefined, file: string): string {
    const { assets, settings } = this.snapshot;
    const taken = `needs the file ${occupant?.file ?? file}`;
    if (!occupant || occupant.folder) return `${taken}, which already exists`;
    if (!occupant.hasMeta)
      return `${taken}, which already exists but has no .meta file. If that file is this group, restore its .meta file`;
    if (!assets.at(occupant.path))
      return `${taken}, whose .meta file is still there. To keep the group, restore that file`;
    return settings.groupGuids.includes(occupant.guid)
      ? `${taken}, which already exists`
      : `${taken}, which already exists but is not listed in the Addressables settings. If that file is this group, let Unity import it again`;
  }

  /** The group that an interrupted run wrote to this file, before it could list the group in the settings. */
  private unlistedGroup(file: string): GroupFile | undefined {
    return this.snapshot.files.bytes(file)?.length ? this.snapshot.files.parsed(file, parseGroupFile) : undefined;
  }

  /** The schemas for a group that has no model: those of the default group, or else of the first group template. */
  private fallbackSchemas(): readonly Schema[] {
    const model = this.copyOf(this.snapshot.defaultGroup) ?? listedGroupTemplates(this.snapshot)[0];
    return model?.schemas ?? this.defaultSchemas();
  }

  /** Adds the files of one schema to `companions`. If its file name is taken, a number is added to the name. */
  private placeSchema(
    model: Schema,
    folder: Location,
    prefix: string,
    groupName: string,
    groupGuid: string,
    companions: TextFile[],
  ): { guid: string; stem: string; schema: Schema } {
    for (let number = 0; ; number++) {
      const stem = `${prefix}_${model.type}${number ? ` ${number}` : ''}`;
      const file = `${folder.file}/${stem}.asset`;
      const guid = this.guidFor(['schema', groupName, model.script], file);
      const text = this.schemaText(model, stem, groupGuid);
      const occupant = this.occupantOf(folder, file);
      if (companions.some((companion) => companion.file === file) || this.reserved.has(foldCase(file))) continue;
      if (occupant?.guid !== undefined && this.listedSchemas().has(occupant.guid)) continue;
      if (occupant && !this.isLeftByUs(occupant, file, guid, (found) => found === text)) continue;
      if (!occupant?.hasMeta)
        companions.push({ file: file + META, text: this.withProjectNewline(metaText(guid, 'asset')) });
      if (this.snapshot.files.bytes(file)?.length)
        return { guid, stem, schema: this.reuse(file, groupName, companions) };
      companions.push({ file, text });
      return { guid, stem, schema: { ...parseSchemaFile({ ...model.source, file, text }), type: model.type } };
    }
  }

  /** A schema that an earlier run left. Somebody may have edited it since, so only the declared settings are changed. */
  private reuse(file: string, groupName: string, companions: TextFile[]): Schema {
    const { snapshot } = this;
    const found = snapshot.files.parsed(file, parseSchemaFile) as Schema;
    const declared = this.declaredOf(groupName);
    if (!declared) return found;
    const group = { name: groupName, includeInBuild: snapshot.dialect.groupIncludeInBuild || undefined };
    const [schema = found] = editGroupSettings(snapshot, group, [found], asFromWildcard(declared)).schemas;
    if (schema !== found) companions.push({ file, text: schema.source.text });
    return schema;
  }

  /** Whether an interrupted run left the file: it has the GUID that we derive, or no .meta file and exactly our text. */
  private isLeftByUs(occupant: Asset, file: string, guid: string, isOurText: (text: string) => boolean): boolean {
    if (occupant.folder || nfc(occupant.file) !== nfc(file)) return false;
    if (occupant.hasMeta) return occupant.guid === guid;
    const bytes = this.snapshot.files.bytes(file);
    return !!bytes && isOurText(decodeLoosely(bytes));
  }

  /** A GUID that depends only on the project and the seed, and that no other file has. */
  private guidFor(seed: string[], file: string): string {
    const { assets, settingsGuid } = this.snapshot;
    return deriveGuid(
      [settingsGuid, ...seed],
      (guid) => this.newSchemaGuids.has(guid) || assets.withGuid(guid).some((owner) => nfc(owner.file) !== nfc(file)),
    );
  }

  /** The asset, or the .meta file without an asset, that already has this file name in any letter case. */
  private occupantOf(folder: Location, file: string): Asset | undefined {
    const { assets } = this.snapshot;
    const byName = getOrCreate(this.occupants, folder.path, () => {
      const all = [...assets.orphansIn(folder.path), ...assets.childrenOf(folder.path)];
      return new Map(all.map((asset) => [foldCase(asset.file), asset]));
    });
    return byName.get(foldCase(file));
  }

  /** Finds or names a sub-folder. If it has no .meta file, one is added to `companions`. */
  private subfolder(parent: Location, name: string, companions: TextFile[]): Location {
    const file = `${parent.file}/${name}`;
    const existing = this.occupantOf(parent, file);
    const folder = existing ?? { file, path: `${parent.path}/${name}` };
    if (!existing?.hasMeta) {
      companions.push({
        file: folder.file + META,
        text: this.withProjectNewline(metaText(this.guidFor(['folder', name], folder.file), 'folder')),
      });
    }
    return folder;
  }

  /** New files get the line ends of the settings file, because git converts all of these files in the same way. */
  private withProjectNewline(text: string): string {
    return withNewline(text, this.snapshot.settings.newline);
  }
}

function withoutEntries(groupText: string): string {
  return groupText.replace(/^( {2}m_SerializeEntries:)(\r?\n)(?: {2}[- ].*\r?\n)+/m, '$1 []$2');
}
