import { writeFileSync } from 'node:fs';
import { compareCommands } from './commands.js';
import { scratch } from './measure.js';
import { MATERIALS, TERRAINS, textWithoutFilters } from './released.js';

for (const [title, names] of Object.entries({ Materials: MATERIALS, Terrains: TERRAINS })) {
  const graphs = names.map((name) => [name, scratch(`${name}.json`)]);
  for (const [name, path] of graphs) writeFileSync(path, textWithoutFilters(name));
  await compareCommands(`${title} with the corrected filters bypassed`, graphs);
}
