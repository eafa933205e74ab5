import { FAMILIES } from './families.js';
import { libraryTexts } from './library-node.js';

/** Each family's folder, with the types of its nodes. */
export const familyTypes = () =>
  Object.entries(FAMILIES).map(([folder, nodes]) => ({ folder, types: nodes.map(({ type }) => type) }));

export const libraryTypes = () => [...libraryTexts().keys()];
