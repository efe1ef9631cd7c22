// Writes the files of a Unity build. A bundle is { name, bytes, hash, crc, assets }, and an asset is
// { internalId, keys }. A bundle without `bytes` has no download options.
const PROVIDERS = 'UnityEngine.ResourceManagement.ResourceProviders';
const NO_OFFSET = 0xffffffff;

const isWide = (text) => /[^ -~]/.test(text);
const encoded = (text) => Buffer.from(text, isWide(text) ? 'utf16le' : 'latin1');
const withLengthByte = (text) => Buffer.concat([Buffer.of(text.length), Buffer.from(text)]);

export function uint32s(...values) {
  const bytes = Buffer.alloc(values.length * 4);
  values.forEach((value, index) => bytes.writeUInt32LE(value >>> 0, index * 4));
  return bytes;
}

/** Each asset gets two locations, as a sprite does, and depends on its own bundle and then on all the others. */
function locationsOf(bundles, assetProvider = 'BundledAssetProvider') {
  const ofBundles = bundles.map((bundle) => ({
    internalId: `https://example.com/Android/${bundle.name}`,
    provider: `${PROVIDERS}.AssetBundleProvider`,
    type: `${PROVIDERS}.IAssetBundleResource`,
    keys: [bundle.name],
    bundle: bundle.bytes === undefined ? undefined : bundle,
    dependencies: [],
  }));
  const ofAssets = bundles.flatMap(({ assets }, own) =>
    assets.flatMap(({ internalId, keys }) =>
      ['UnityEngine.Texture2D', 'UnityEngine.Sprite'].map((type) => ({
        internalId,
        provider: `${PROVIDERS}.${assetProvider}`,
        type,
        keys,
        dependencies: [...new Set([own, ...bundles.keys()])],
      })),
    ),
  );
  const builtInData = {
    internalId: 'Fonts/Title',
    provider: `${PROVIDERS}.LegacyResourcesProvider`,
    type: 'UnityEngine.Font',
    keys: ['Fonts/Title', 7],
    dependencies: [],
  };
  return [...ofBundles, ...ofAssets, builtInData];
}

function rowsByKey(locations) {
  const rows = new Map();
  locations.forEach(({ keys }, row) => keys.forEach((key) => rows.set(key, [...(rows.get(key) ?? []), row])));
  return rows;
}

/** Data that grows at its end. `add` gives the offset of what it added. */
function heap() {
  const parts = [];
  let length = 0;
  return {
    add(...added) {
      const offset = length;
      parts.push(...added);
      length += Buffer.concat(added).length;
      return offset;
    },
    bytes: () => Buffer.concat(parts),
  };
}

/** The fields of a catalog.json. `columns` is the length of a row, which was 4 or 5 in the preview versions. */
export function jsonCatalogFields(
  bundles,
  { columns = 7, optionsClass = 'AssetBundleRequestOptions', assetProvider = undefined } = {},
) {
  const locations = locationsOf(bundles, assetProvider);
  const rows = rowsByKey(locations);
  // A number stands for each set of bundles.
  const setKey = ({ dependencies }) => 1000 + dependencies[0];
  for (const location of locations) {
    if (location.dependencies.length > 0) rows.set(setKey(location), location.dependencies);
  }
  // The short rows have no primary key, so only its place in the table can make a key the first.
  const firstKeys = columns < 7 ? locations.map((location) => location.keys[0]) : [];
  const keys = [...new Set([...firstKeys, ...rows.keys()])];

  const keyData = heap();
  keyData.add(uint32s(keys.length));
  const addKey = (key) => {
    if (typeof key === 'number') return keyData.add(Buffer.of(4), uint32s(key));
    if (columns < 7 && /^[\da-f]{32}$/.test(key)) return keyData.add(Buffer.of(5), withLengthByte(key));
    return keyData.add(Buffer.of(isWide(key) ? 1 : 0), uint32s(encoded(key).length), encoded(key));
  };
  const buckets = keys.flatMap((key) => [addKey(key), rows.get(key).length, ...rows.get(key)]);

  const extraData = heap();
  const addOptions = ({ hash = '', crc = 0, bytes }) => {
    const json = Buffer.from(JSON.stringify({ m_Hash: hash, m_Crc: crc, m_BundleSize: bytes }), 'utf16le');
    const names = ['Unity.ResourceManager', `${PROVIDERS}.${optionsClass}`].map(withLengthByte);
    return extraData.add(Buffer.of(7), ...names, uint32s(json.length), json);
  };
  const distinct = (field) => [...new Set(locations.map((location) => location[field]))];
  const [ids, providers, types] = ['internalId', 'provider', 'type'].map(distinct);
  const cells = locations.flatMap((location) => [
    ids.indexOf(location.internalId),
    providers.indexOf(location.provider),
    location.dependencies.length > 0 ? keys.indexOf(setKey(location)) : -1,
    ...(columns > 4 ? [12345] : []),
    location.bundle ? addOptions(location.bundle) : -1,
    ...(columns > 5 ? [keys.indexOf(location.keys[0]), types.indexOf(location.type)] : []),
  ]);
  return {
    m_ProviderIds: providers,
    m_InternalIds: ids,
    m_KeyDataString: keyData.bytes().toString('base64'),
    m_BucketDataString: uint32s(keys.length, ...buckets).toString('base64'),
    m_EntryDataString: uint32s(locations.length, ...cells).toString('base64'),
    m_ExtraDataString: extraData.bytes().toString('base64'),
    ...(columns > 5 && { m_resourceTypes: types.map((type) => ({ m_ClassName: type })) }),
  };
}

export function jsonCatalog(bundles, options = {}) {
  return Buffer.from(JSON.stringify(jsonCatalogFields(bundles, options)));
}

export function binaryCatalog(bundles, { version = 2, lastPartFirst = true } = {}) {
  const data = heap();
  data.add(uint32s(0x0de38942, version, 0, NO_OFFSET, NO_OFFSET, NO_OFFSET, NO_OFFSET, NO_OFFSET));
  const record = (...fields) => data.add(uint32s(...fields));
  const withLength = (bytes) => data.add(uint32s(bytes.length), bytes) + 4;
  const wholeText = (value) => withLength(encoded(value)) | (isWide(value) ? 0x80000000 : 0);
  const text = (value, separator) => {
    const parts = value.split(separator);
    if (parts.length === 1) return wholeText(value);
    const fromEndOfChain = lastPartFirst ? parts : parts.reverse();
    return fromEndOfChain.reduce((next, part) => record(wholeText(part), next), NO_OFFSET) | 0x40000000;
  };
  const type = (name) => record(NO_OFFSET, text(name, '.'));
  const options = ({ hash = '0'.repeat(32), crc = 0, bytes }) =>
    record(
      type(`${PROVIDERS}.AssetBundleRequestOptions`),
      record(data.add(Buffer.from(hash, 'hex')), NO_OFFSET, crc, bytes, NO_OFFSET),
    );

  const locations = locationsOf(bundles);
  const offsets = [];
  const listOf = (rows) => withLength(uint32s(...rows.map((row) => offsets[row])));
  for (const location of locations) {
    offsets.push(
      record(
        text(location.keys[0], '/'),
        text(location.internalId, '/'),
        text(location.provider, '.'),
        location.dependencies.length > 0 ? listOf(location.dependencies) : NO_OFFSET,
        0,
        location.bundle ? options(location.bundle) : NO_OFFSET,
        type(location.type),
      ),
    );
  }
  const keyObject = (key) =>
    typeof key === 'number'
      ? record(type('System.Int32'), record(key))
      : record(type('System.String'), record(text(key, '_'), '_'.charCodeAt(0)));
  const keys = withLength(
    uint32s(...[...rowsByKey(locations)].flatMap(([key, rows]) => [keyObject(key), listOf(rows)])),
  );
  const bytes = data.bytes();
  bytes.writeUInt32LE(keys, 8);
  return bytes;
}

/** The fields of a buildlayout.json. An asset's keys must be its address, its GUID, and then its labels. */
export function buildLayoutFields(bundles, { version = 2 } = {}) {
  const objects = [];
  const add = (data) => (version === 2 ? { rid: 999 + objects.push(data) } : { id: objects.push(data) - 1 });
  const addBundle = ({ name, bytes = 0, hash = '', crc = 0, assets }) => {
    const file = {
      Assets: assets.map(({ internalId, keys: [AddressableName, Guid, ...Labels] }) =>
        add({ AssetPath: internalId, AddressableName, Guid, Labels }),
      ),
    };
    const bundle = add({ Name: name, FileSize: bytes, Hash: { Hash: hash }, CRC: crc, Files: [add(file)] });
    Object.assign(file, { Bundle: bundle });
    return bundle;
  };
  const Groups = [add({ Bundles: bundles.filter(({ assets }) => assets.length > 0).map(addBundle) })];
  const BuiltInBundles = bundles.filter(({ assets }) => assets.length === 0).map(addBundle);
  const references =
    version === 2
      ? { RefIds: objects.map((data, index) => ({ rid: 1000 + index, data })) }
      : Object.fromEntries(objects.map((data, id) => [id.toString(16).toUpperCase().padStart(8, '0'), { data }]));
  return { BuildError: '', Groups, BuiltInBundles, references: { version, ...references } };
}
