// Stands for @parcel/watcher in the executable. If this throws, "watch" uses chokidar, as it does without that package.
import { getAsset } from 'node:sea';
import { createWrapper } from '../../node_modules/@parcel/watcher/wrapper.js';
import { unpack } from '../../src/io/write/unpack.js';

const addon = { exports: {} };
process.dlopen(addon, unpack('watcher.node', Buffer.from(getAsset('watcher.node'))));

export default createWrapper(addon.exports);
