import { getOrCreate, lazy } from '../../base/collections.js';
import { decodeLoosely } from '../../base/encoding.js';
import { stemOf } from '../../base/paths.js';
import { ClassIndex, meaningsOf, simpleNameOf } from '../../csharp/class-index.js';
import { type Declaration, type Outline, outlineOf, withoutTypeParameters } from '../../csharp/outline.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { BUILT_IN_SCRIPT_CLASSES, BUILT_IN_SCRIPTS } from '../../unity/engine-classes.js';
import type { ScriptReference } from '../../unity/main-object.js';
import type { ClassHintIndex } from './class-hints.js';
import { describeProblem, type FileProblem, problemOfText } from '../damage.js';
import {
  engineLineage,
  engineType,
  fileIdOf,
  fullNameOf,
  isMeantBy,
  type Lineage,
  type TypeName,
  typeNamed,
  unknownType,
} from './lineage.js';
import { parseFiles } from '../reading.js';
import { describeUnstaged, type ScriptFile, type Surroundings } from '../surroundings.js';

/** The file ID of the class in a .cs file. */
const SOURCE_ID = '11500000';
const LOOKS_LIKE_INTERFACE = /^I[A-Z]/;

const UNCLEAR = 'depends on #if, or on the assembly';

function unclearBase(reason: string, name: string, names?: readonly TypeName[]): Lineage {
  const howToFix = `Add its base class under "classes" in the rule file, as in "${name}: ScriptableObject".`;
  return unknownType(reason, howToFix, { isScriptableObject: true, names });
}

/** Each class lists all its bases, so the memory grows with the square of this. */
const MOST_BASES = 2000;
const TOO_DEEP = unknownType(
  `it has more than ${MOST_BASES} base classes`,
  'Add its class under "classes" in the rule file.',
  {
    isScriptableObject: true,
  },
);

function damagedScript(file: string, problem: FileProblem): Lineage {
  const { reason, howToFix } = describeProblem(file, problem);
  return unknownType(reason, problem === 'binary' ? 'Restore it.' : howToFix, {
    isScriptableObject: true,
    isScriptDamaged: true,
  });
}

/** A base class: its lineage, or the declarations from which that is still to be worked out. */
type Base = Lineage | Declaration[];

function typeOf({ fullName, namespace }: Declaration): TypeName {
  const name = namespace === '' ? fullName : fullName.slice(namespace.length + 1);
  return { namespace, name: withoutTypeParameters(name) };
}

/** The lineage of `types`, which derive from `base`. */
function derivedFrom(types: readonly TypeName[], base: Lineage): Lineage {
  if (base.unknownBases === TOO_DEEP.unknownBases || base.types.length > MOST_BASES) return { ...TOO_DEEP, types };
  return { ...base, types: [...types, ...base.types] };
}

/** Works out a script's class and its bases. It looks in the project's C# first, and then in that of the packages. */
export class ScriptClasses {
  private readonly byScript = new Map<string, Lineage>();
  private readonly outlines = new Map<ScriptFile, readonly Declaration[]>();
  private readonly parsed = new Map<string, Outline>();
  private readonly outlineOf = (source: string): Outline => getOrCreate(this.parsed, source, () => this.parse(source));
  private readonly fileOfSource = new Map<string, string>();
  /** The unknown lineage of each script that cannot be trusted, by its file and by each of its declarations. */
  private readonly damagedFiles = new Map<string, Lineage>();
  private readonly damagedClasses = new Map<Declaration, Lineage>();
  private readonly declarationIds = new Map<Declaration, number>();
  /** By `keyOf`. Undefined while the class waits for its bases. */
  private readonly lineages = new Map<string, Lineage | undefined>();
  private readonly projectIndex = lazy(() =>
    this.indexOf(this.snapshot.assets.all().filter(({ path }) => path.endsWith('.cs'))),
  );
  private readonly packageIndex = lazy(() => this.indexOf(this.surroundings.packageScripts()));
  private readonly packagedByGuid = lazy(
    () => new Map(this.surroundings.packageScripts().map((script) => [script.guid, script])),
  );

  constructor(
    private readonly snapshot: Snapshot,
    private readonly surroundings: Surroundings,
    private readonly hints: ClassHintIndex,
  ) {}

  /** Reads these scripts in one go. */
  prepare(references: readonly ScriptReference[]): void {
    const guids = new Set(references.flatMap(({ guid, fileId }) => (fileId === SOURCE_ID ? guid : [])));
    const scripts = [...guids]
      .flatMap((guid) => this.scriptWith(guid) ?? [])
      .filter((script) => !this.outlines.has(script));
    this.read(scripts, (source, script) => this.outlines.set(script, this.outlineOf(source).declarations));
  }

  /** Call `prepare` with the reference first. */
  ofScript(reference: ScriptReference): Lineage {
    const { guid, fileId, className } = reference;
    return getOrCreate(this.byScript, `${guid} ${fileId} ${className}`, () => {
      const hinted = this.hints.forScript(guid, fileId);
      return hinted ? this.ofHint(hinted, 'ScriptableObject') : this.find(reference);
    });
  }

  /** A hint is taken to be complete. So if its last class has no source, that class derives from `base`. */
  ofHint(names: readonly TypeName[], base: string, hintChain: readonly string[] = []): Lineage {
    const last = names.at(-1) as TypeName;
    const found = engineType(last) ? engineLineage(last.name) : this.ofName(last, hintChain);
    const types = [...names.slice(0, -1), ...(found?.types ?? [last])];
    if (found?.unknownBases?.isScriptDamaged) return derivedFrom(names, { ...found, types: found.types.slice(1) });
    return found && !found.unknownBases ? { types } : derivedFrom(types, engineLineage(base));
  }

  private find({ guid, fileId, className }: ScriptReference): Lineage {
    const builtIn = guid === BUILT_IN_SCRIPTS && BUILT_IN_SCRIPT_CLASSES.get(fileId);
    if (builtIn) return engineLineage(builtIn);
    const script = fileId === SOURCE_ID ? this.scriptWith(guid) : undefined;
    const damaged = script && this.damagedFiles.get(script.file);
    if (damaged) return damaged;
    const savedName = className === undefined ? undefined : typeNamed(`global::${className}`);
    const declaration = script && this.mainClassOf(script, savedName);
    if (declaration) return this.ofDeclarations(declaration, []);

    const unstaged = script || guid === '' ? undefined : this.surroundings.untracked?.(guid);
    if (unstaged) {
      const { reason, howToFix } = describeUnstaged(unstaged);
      return unknownType(reason, howToFix, { isScriptableObject: true });
    }

    const inDll = guid !== '' && fileId !== SOURCE_ID;
    const key = inDll ? `${guid}/${fileId}` : guid;
    const reason = script
      ? `${script.file} has no class with the same name as the file`
      : this.whyNoSource(guid, fileId);
    const howToFix = guid
      ? `Add its class under "classes" in the rule file, as in "${key}: Game.ItemData".`
      : 'Give it a script in Unity, or exclude it from the rule.';
    const unknown = unknownType(reason, howToFix, {
      isScriptableObject: true,
      fileId: inDll ? Number(fileId) : undefined,
    });
    // Unity 6.2 also saves the class's name. If that does not fit the file ID, the class has been renamed since.
    if (!savedName || (inDll && guid !== BUILT_IN_SCRIPTS && fileIdOf(savedName) !== Number(fileId))) return unknown;
    return engineType(savedName)
      ? engineLineage(savedName.name)
      : (this.ofName(savedName, []) ?? derivedFrom([savedName], unknown));
  }

  private whyNoSource(guid: string, fileId: string): string {
    if (guid === '') return 'it has no script';
    if (fileId === SOURCE_ID) return `its script ${guid} is neither in the project nor in a package on disk`;
    const dll = this.snapshot.assets.find(guid)?.path ?? `the DLL ${guid}`;
    return `its script is the class ${fileId} in ${dll}, whose base classes cannot be read`;
  }

  private scriptWith(guid: string): ScriptFile | undefined {
    return this.snapshot.assets.find(guid) ?? this.packagedByGuid().get(guid);
  }

  /** The declarations of the class that is named like the file. Newer editors also take a file's only class. */
  private mainClassOf(script: ScriptFile, savedName: TypeName | undefined): Declaration[] | undefined {
    const classes = (this.outlines.get(script) ?? []).filter(
      ({ isClass, fullName, namespace, scope }) => isClass && scope.name === namespace && !fullName.includes('`'),
    );
    const choices = [
      classes.filter(({ fullName }) => simpleNameOf(fullName) === stemOf(script.file)),
      classes.filter((declaration) => savedName && isMeantBy(typeOf(declaration), savedName)),
      classes,
    ];
    const main = choices.find((some) => new Set(some.map(({ fullName }) => fullName)).size === 1);
    const parts = main?.[0]?.partial ? this.declarationsOf([main[0].fullName]) : [];
    return parts.length > 0 ? parts.filter(({ partial }) => partial) : main;
  }

  private declarationsOf(fullNames: readonly string[], mayReadPackages = true): Declaration[] {
    const within = (index: ClassIndex): Declaration[] =>
      [...new Set(fullNames)].flatMap((name) =>
        index.named(simpleNameOf(name)).filter(({ fullName }) => fullName === name),
      );
    const inProject = within(this.projectIndex());
    return inProject.length > 0 || !mayReadPackages ? inProject : within(this.packageIndex());
  }

  /** Undefined if no script declares the class, and no hint names it. */
  private ofName(wanted: TypeName, hintChain: readonly string[]): Lineage | undefined {
    const hinted = this.hintedBases([wanted], hintChain);
    if (hinted) return hinted;
    for (const index of [this.projectIndex, this.packageIndex]) {
      const found = index()
        .named(simpleNameOf(wanted.name))
        .filter((declaration) => declaration.isClass && isMeantBy(typeOf(declaration), wanted));
      if (found.length > 0) return this.ofDeclarations(found, hintChain);
    }
    return this.damagedScriptNamed(wanted.name);
  }

  /** A class that is found nowhere may be in a script of its name that cannot be read. */
  private damagedScriptNamed(className: string): Lineage | undefined {
    return [...this.damagedFiles].find(([file]) => stemOf(file) === simpleNameOf(className))?.[1];
  }

  private hintedBases(names: readonly TypeName[], hintChain: readonly string[]): Lineage | undefined {
    for (const name of names) {
      const hint = hintChain.includes(fullNameOf(name)) ? undefined : this.hints.forClass(name);
      if (hint)
        return derivedFrom([hint.type], this.ofHint(hint.bases, 'ScriptableObject', [...hintChain, fullNameOf(name)]));
    }
    return undefined;
  }

  private keyOf(declarations: readonly Declaration[]): string {
    return declarations.map((part) => getOrCreate(this.declarationIds, part, () => this.declarationIds.size)).join();
  }

  /**
   * The declarations are the parts of one class, or its alternatives under #if or in other assemblies. `hintChain` names the
   * hints that led here. Each class is worked out once, after its bases. This uses a list and not recursion, because a
   * long line of bases would overflow the stack.
   */
  private ofDeclarations(declarations: readonly Declaration[], hintChain: readonly string[]): Lineage {
    const first = declarations[0] as Declaration;
    if (hintChain.includes(first.fullName)) return this.withBases(first, undefined);
    const waiting = this.lineages.has(this.keyOf(declarations)) ? [] : [declarations];
    while (waiting.length > 0) {
      const parts = waiting.at(-1) as readonly Declaration[];
      this.lineages.set(this.keyOf(parts), undefined);
      const result = this.lineageOrMissingBase(parts, hintChain);
      if (Array.isArray(result)) waiting.push(result);
      else {
        this.lineages.set(this.keyOf(parts), result);
        waiting.pop();
      }
    }
    return this.knownLineage(declarations);
  }

  /** If the class is still waiting for its bases, then it derives from itself, and its base is unknown. */
  private knownLineage(declarations: readonly Declaration[]): Lineage {
    return this.lineages.get(this.keyOf(declarations)) ?? this.withBases(declarations[0] as Declaration, undefined);
  }

  private lineageOrMissingBase(parts: readonly Declaration[], hintChain: readonly string[]): Base {
    const first = parts[0] as Declaration;
    const type = typeOf(first);
    const hinted = this.hintedBases([type], hintChain);
    if (hinted) return derivedFrom([type], { ...hinted, types: hinted.types.slice(1) });
    const damaged = parts.map((part) => this.damagedClasses.get(part)).find(Boolean);
    if (damaged) return derivedFrom([type], damaged);
    if (parts.some(({ conditional }) => conditional)) return this.withBases(first, undefined);

    const bases = parts.map((part) => this.baseOf(part, hintChain)).filter((base) => base !== undefined);
    const missing = bases.find((base) => Array.isArray(base) && !this.lineages.has(this.keyOf(base)));
    if (missing) return missing;
    const lineages = bases.map((base) => (Array.isArray(base) ? this.knownLineage(base) : base));
    return this.withBases(first, lineages);
  }

  /** `lineages` has what each part of the class derives from. It is undefined if that is unclear. */
  private withBases(first: Declaration, lineages: readonly Lineage[] | undefined): Lineage {
    const type = typeOf(first);
    const bases = [...new Set(lineages)];
    // The parts of a partial class have one base. If one part names a known class, the others name interfaces.
    const knownBases = bases.filter(({ types }) => types.length > 0);
    const found = first.partial && knownBases.length > 0 ? knownBases : bases;
    const textOf = ({ types, unknownBases }: Lineage): string =>
      types.map(fullNameOf).join() + unknownBases?.unknown.reason;
    if (found.length === 1 || new Set(found.map(textOf)).size === 1) return derivedFrom([type], found[0] as Lineage);
    const name = fullNameOf(type);
    const fault = lineages && found.length === 0 ? 'is not found' : UNCLEAR;
    return derivedFrom([type], unclearBase(`the base class of ${name} ${fault}`, name));
  }

  /** Undefined if this declaration names no base class. */
  private baseOf({ base, scope, partial }: Declaration, hintChain: readonly string[]): Base | undefined {
    if (base === undefined) return undefined;
    // Most scripts end here, and no other file need be read for them.
    if (/^(?:UnityEngine\.)?ScriptableObject$/.test(base)) return engineLineage('ScriptableObject');

    const ranks = meaningsOf(base, scope, this.projectIndex().globalUsings);
    const asType = (fullName: string): TypeName => typeNamed(`global::${fullName}`);
    const hinted = this.hintedBases(ranks.flat().map(asType), hintChain);
    if (hinted) return hinted;
    for (const mayReadPackages of [false, true]) {
      for (const rank of ranks) {
        const declarations = this.declarationsOf(rank, mayReadPackages);
        const engine = rank.map(asType).find(engineType);
        const declaredNames = new Set(declarations.map(({ fullName }) => fullName));
        if (declaredNames.size + (engine ? 1 : 0) > 1) return unclearBase(`the base class ${base} ${UNCLEAR}`, base);
        if (declarations[0]) return declarations[0].isClass ? declarations : undefined;
        if (engine) return engineLineage(engine.name);
      }
      if (partial && LOOKS_LIKE_INTERFACE.test(simpleNameOf(base))) return undefined;
    }
    const name = base.replace(/`\d+|global::/g, '');
    const damaged = this.damagedScriptNamed(name);
    if (damaged) return damaged;
    const reason = `the base class ${name} has no source in the project or in a package on disk`;
    return unclearBase(reason, name, ranks.flat().map(asType));
  }

  private indexOf(scripts: readonly ScriptFile[]): ClassIndex {
    const index = new ClassIndex(this.outlineOf);
    this.read(scripts, (source) => index.add(source));
    return index;
  }

  private read(scripts: readonly ScriptFile[], visit: (source: string, script: ScriptFile) => void): void {
    const files = scripts.map(({ file }) => file);
    const problems = parseFiles(this.snapshot.files.source, files, (bytes, isWhole, i) => {
      if (!isWhole) return undefined;
      const source = decodeLoosely(bytes);
      this.fileOfSource.set(source, files[i] as string);
      visit(source, scripts[i] as ScriptFile);
      return source === '' ? 'cut-short' : (problemOfText(source) ?? 'none');
    });
    files.forEach((file, i) => {
      const problem = problems[i] ?? 'unreadable';
      if (problem !== 'none') this.damagedFiles.set(file, damagedScript(file, problem));
    });
  }

  private parse(source: string): Outline {
    const outline = outlineOf(source);
    const problemOfFile = problemOfText(source);
    for (const declaration of outline.declarations) {
      const problem = problemOfFile ?? (declaration.cutShort ? 'cut-short' : undefined);
      if (problem)
        this.damagedClasses.set(declaration, damagedScript(this.fileOfSource.get(source) as string, problem));
    }
    return outline;
  }
}
