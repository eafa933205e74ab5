import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrangeNetwork, placeMissing } from '../../../src/graph/edit/arrange.js';
import { copyPart, duplicatePart, pasteGraph } from '../../../src/graph/edit/clipboard.js';
import { EditError } from '../../../src/graph/edit/error.js';
import { addFrames, removeFrames } from '../../../src/graph/edit/frames.js';
import { nodeShape } from '../../../src/graph/edit/geometry.js';
import { groupPart } from '../../../src/graph/edit/group.js';
import { MOST_STEPS, recordStep, redoStep, startHistory, undoStep } from '../../../src/graph/edit/history.js';
import { movePart } from '../../../src/graph/edit/move.js';
import * as nodes from '../../../src/graph/edit/nodes.js';
import * as parameters from '../../../src/graph/edit/parameters.js';
import { describer, isPortNode, networkOf } from '../../../src/graph/edit/scope.js';
import { renameSubgraph } from '../../../src/graph/edit/subgraphs.js';
import { ungroupNode } from '../../../src/graph/edit/ungroup.js';
import { connect, disconnect, listConnections, splice } from '../../../src/graph/edit/wires.js';
import { isError } from '../../../src/graph/problem.js';
import { readGraph } from '../../../src/graph/read/read.js';
import { serializeGraph } from '../../../src/index.js';
import { builtinNodes as registry } from '../../../src/nodes/registry.js';
import { baseParams } from '../../support/cases.js';
import { randomNodes } from '../../support/random-graphs.js';
import { graphOf, node } from '../../support/render.js';
import { apply, part } from './scopes.js';
import { fuzzSettings } from '../../support/mutations.js';

test('the edits of one gesture are one step, and a new edit drops what was undone', () => {
  const drag = Symbol();
  const dragged = [1, 2, 3].reduce(
    (history, state) => recordStep(history, { label: 'Move', state, gesture: drag }),
    startHistory(0),
  );
  expect(undoStep(dragged).present.state).toBe(0);
  expect(redoStep(undoStep(dragged)).present.state).toBe(3);
  expect(recordStep(dragged, { label: 'Move', state: 4, gesture: Symbol() }).past).toHaveLength(2);
  expect(recordStep(undoStep(dragged), { label: 'Set', state: 9 }).future).toEqual([]);
});

test('only the oldest steps are forgotten', () => {
  let history = startHistory(0);
  for (let state = 1; state <= MOST_STEPS + 5; state++)
    history = recordStep(history, { label: 'Set', state });
  expect(history.past[0].state).toBe(5);
});

const NAMES = ['a', 'n0', 'group', '__proto__', 'constructor', '雲', '7', 'a.b', ''];

/** Every edit that the editor makes. `pick` chooses from a list, and refuses the edit if that is empty. */
function editsOn(scope, pick) {
  const [network, describe] = [networkOf(scope), describer(scope)];
  const id = () => pick(Object.keys(network.nodes));
  const some = () => part([id(), id()]);
  const portOn = (side, node = id()) => ({ node, port: pick(nodeShape(network, node, describe)[side]).name });
  const paramOf = (node) =>
    pick(isPortNode(network.nodes[node]) ? [] : Object.entries(describe(network.nodes[node].type).params));
  const exposed = () => pick(Object.keys(network.parameters));
  const inNetwork = [
    () => nodes.removeNodes(network, some().nodes),
    () => nodes.dissolveNodes(network, some().nodes, describe),
    () => connect(network, { from: portOn('outputs'), to: portOn('inputs') }, describe),
    () => disconnect(network, portOn('inputs')),
    () => splice(network, id(), pick(listConnections(network, describe)), describe),
    () => nodes.setLabel(network, id(), pick(NAMES)),
    () => nodes.setBypass(network, some().nodes, pick([true, false])),
    () => nodes.changeId(network, id(), pick(NAMES)),
    () => movePart(placeMissing(network, describe), some(), [pick([-7, 300]), 20]),
    () => arrangeNetwork(network, describe),
    () => addFrames(network, [{ title: pick(NAMES), rect: [0, 0, 400, 300] }]),
    () => removeFrames(network, new Set([0])),
    (node = id()) => nodes.setParam(network, node, paramOf(node)[0], undefined),
    (node = id(), [name, param] = paramOf(node)) =>
      parameters.exposeParam(network, node, name, param.default),
    (node = id()) => parameters.unexposeParam(network, node, paramOf(node)[0]),
    () => parameters.renameParameter(network, exposed(), pick(NAMES)),
    () => parameters.removeParameter(network, exposed()),
  ];
  const subgraphs = Object.keys(scope.graph.subgraphs);
  return [
    ...inNetwork.map((change) => () => apply(scope, () => change())),
    (type = pick([...registry.keys()])) =>
      nodes.addNode(scope, nodes.makeNode(type, baseParams(registry.get(type))), [0, 0]).graph,
    () => nodes.addNode(scope, nodes.makeNode(pick([...subgraphs, 'Input', 'Output'])), [0, 0]).graph,
    () => duplicatePart(scope, some(), [40, 40]).graph,
    () =>
      pasteGraph(
        scope,
        copyPart({ ...scope, subgraph: undefined }, part([pick(Object.keys(scope.graph.nodes))])),
        [0, 0],
      ).graph,
    () => groupPart(scope, some()).graph,
    () => groupPart(scope, part([id()])).graph,
    () =>
      ungroupNode(
        scope,
        pick(Object.keys(network.nodes).filter((node) => subgraphs.includes(network.nodes[node].type))),
      ).graph,
    () => renameSubgraph(scope.graph, registry, pick(subgraphs), pick(NAMES)),
  ];
}

function editAtRandom(graph, numbers) {
  const pick = (list) => {
    if (list.length === 0) throw new EditError();
    return list[numbers.pop() % list.length];
  };
  try {
    const scope = { graph, registry, subgraph: pick([undefined, ...Object.keys(graph.subgraphs)]) };
    return pick(editsOn(scope, pick))();
  } catch (error) {
    if (error instanceof EditError) return graph;
    throw error;
  }
}

/** Fails unless the text opens whole. */
function errorsOnReopening(text) {
  const { graph, problems } = readGraph(text, registry);
  expect(serializeGraph(graph)).toBe(text);
  return problems.filter(isError);
}

/** Values that are each valid, and do not go together. They are set one at a time, so an edit may pass through that. */
const isClash = ({ keys }) => keys.at(-1) === 'params' && keys.at(-3) === 'nodes';

test('a reset that makes parameters clash is an error on the node, and loses nothing', () => {
  const corners = {
    topLeft: [0.6, 0.6],
    topRight: [0.9, 0.6],
    bottomRight: [0.9, 0.9],
    bottomLeft: [0.6, 0.9],
  };
  const mirrored = { ...corners, topRight: corners.bottomLeft, bottomLeft: corners.topRight };
  const graph = graphOf({ stains: node('Stains'), crop: node('Crop', mirrored, { source: 'stains' }) });
  const reset = apply({ graph, registry }, (network) =>
    nodes.setParam(network, 'crop', 'topRight', undefined),
  );
  const errors = errorsOnReopening(serializeGraph(reset));
  expect(errors).toMatchObject([{ node: 'crop', message: expect.stringContaining('do not cross') }]);
  expect(errors.every(isClash)).toBe(true);
});

test('any series of edits keeps the graph valid but for a clash, undoes to its start and redoes to its end', () => {
  const choices = fc.array(fc.noBias(fc.nat(9999)), { minLength: 8, maxLength: 8 });
  const property = fc.property(
    randomNodes,
    fc.array(choices, { maxLength: 40, size: 'max' }),
    (start, series) => {
      let history = startHistory(graphOf(start));
      const texts = [serializeGraph(history.present.state)];
      for (const numbers of series) {
        const state = editAtRandom(history.present.state, [...numbers]);
        if (state === history.present.state) continue;
        history = recordStep(history, { label: 'Edit', state });
        texts.push(serializeGraph(state));
        expect(errorsOnReopening(texts.at(-1)).filter((error) => !isClash(error))).toEqual([]);
      }
      for (const text of texts.toReversed().slice(1)) {
        history = undoStep(history);
        expect(serializeGraph(history.present.state)).toBe(text);
      }
      expect(history.past).toEqual([]);
      while (history.future.length > 0) history = redoStep(history);
      expect(serializeGraph(history.present.state)).toBe(texts.at(-1));
    },
  );
  fc.assert(property, fuzzSettings(100));
});
