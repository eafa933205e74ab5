import { compareCommands } from './commands.js';
import { MATERIALS, pathWithoutFilters, TERRAINS } from './released.js';

for (const [title, names] of Object.entries({ Materials: MATERIALS, Terrains: TERRAINS })) {
  const graphs = names.map((name) => [name, pathWithoutFilters(name)]);
  await compareCommands(`${title} with the corrected filters bypassed`, graphs);
}
