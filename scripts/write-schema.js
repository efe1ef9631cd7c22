// Run after a change to the configuration's keys. A test fails until then.
import { writeFileSync } from 'node:fs';
import { configJsonSchema } from '../dist/pure/config/config-shape.js';

writeFileSync('rules/addrules.schema.json', `${JSON.stringify(configJsonSchema(), null, 2)}\n`);
