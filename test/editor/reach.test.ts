/** The graph view without a mouse's wheel, a wide window or eyes. */

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { violationsOf } from '../support/accessibility.js';
import { ROW, useEditor } from './session.js';

const { edit } = useEditor();

/** Longer than the pause that ends a stroke of scrolling, in ms. */
const PAUSE = 350;

/** Where a node is on screen, and how wide. */
async function placeOf(editor, id = 'remap') {
  await editor.ready();
  return editor.node(id).boundingBox();
}

test('two fingers pan, a pinch and a wheel zoom, and a setting overrides the guess', async () => {
  const editor = await edit(ROW);
  const { mouse, keyboard } = editor.page;
  async function scroll(dx, dy) {
    await editor.hover(await editor.pointIn(editor.view, 0.5, 0.1));
    await editor.page.waitForTimeout(PAUSE);
    const before = await placeOf(editor);
    await mouse.wheel(dx, dy);
    await expect.poll(() => placeOf(editor), { timeout: 20_000 }).not.toEqual(before);
    const after = await placeOf(editor);
    return {
      shift: [after.x - before.x, after.y - before.y].map(Math.round),
      zoom: after.width / before.width,
    };
  }
  const panned = (...shift) => ({ shift, zoom: expect.closeTo(1, 3) });

  expect(await scroll(30, 0)).toEqual(panned(-30, 0));
  expect(await scroll(0, 12)).toEqual(panned(0, -12));
  expect((await scroll(0, -120)).zoom).toBeGreaterThan(1.1);
  await keyboard.down('Control');
  expect((await scroll(0, 12)).zoom).toBeLessThan(0.95);
  await keyboard.up('Control');

  await editor.menu('View', 'Scrolling always pans');
  expect(await scroll(0, 120)).toEqual(panned(0, -120));
  await editor.menu('View', 'Scrolling always zooms');
  expect((await scroll(0, -12)).zoom).toBeGreaterThan(1.01);
});

test('a node can be dragged while a scroll is still fading', async () => {
  const editor = await edit(ROW);
  const before = await placeOf(editor);
  const start = await editor.pointIn(editor.title('remap'));
  await editor.view.evaluate((view) => {
    const fading = setInterval(
      () => view.dispatchEvent(new WheelEvent('wheel', { deltaX: 0.001, bubbles: true })),
      20,
    );
    addEventListener('pointerdown', () => clearInterval(fading), true);
  });
  await editor.page.locator('.gliding').waitFor();
  await editor.drag(start, { x: start.x, y: start.y + 120 });
  expect((await placeOf(editor)).y - before.y).toBeGreaterThan(100);
});

test('fingers pan, pinch, move a node and draw a wire', async () => {
  const editor = await edit({ ...ROW, nodes: { ...ROW.nodes, out: { type: 'Output' } } });
  const browser = await editor.page.context().newCDPSession(editor.page);
  await browser.send('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 2 });
  /** Each finger is a start and a shift. */
  async function swipe(...fingers) {
    const at = (share) =>
      fingers.map(([{ x, y }, dx, dy], id) => ({ id, x: x + share * dx, y: y + share * dy }));
    await browser.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
    for (const share of [0.25, 0.5, 0.75, 1])
      await browser.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(share) });
    await browser.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }

  const start = await placeOf(editor);
  await swipe([await editor.pointIn(editor.view, 0.5, 0.1), 0, 40]);
  expect(await placeOf(editor)).toEqual({ ...start, y: expect.closeTo(start.y + 40, 0) });

  const [from, to] = [
    await editor.pointIn(editor.output('remap')),
    await editor.pointIn(editor.input('out')),
  ];
  await swipe([from, to.x - from.x, to.y - from.y]);
  await swipe([await editor.pointIn(editor.title('noise')), 0, -60]);
  const edited = await editor.save();
  expect(edited.nodes.out.inputs).toEqual({ source: 'remap' });
  expect(edited.layout.noise[1]).toBeLessThan(-50);

  // From 200 px apart to 100, with one finger on a node, which stays where it is in the graph.
  const { x, y } = await editor.pointIn(editor.title('remap'));
  await swipe([{ x, y }, 0, -50], [{ x, y: y - 200 }, 0, 50]);
  expect((await placeOf(editor)).width / start.width).toBeCloseTo(0.5, 1);
  expect(await editor.save()).toEqual(edited);
});

const PAINTED_METAL = JSON.parse(readFileSync('graphs/painted-metal.json', 'utf8'));

test('at 820 px nothing is cut off, and a frame holds its title from afar', async () => {
  const frames = [{ title: 'A title far longer than its frame is wide', rect: [-20, -50, 200, 300] }];
  const editor = await edit({ ...PAINTED_METAL, frames });
  const { page } = editor;
  await page.setViewportSize({ width: 820, height: 720 });
  await editor.ready();
  await editor.press('Home', '-', '-');
  await editor.select('stencil');
  await editor.field('Center X').waitFor();
  const cutOff = await page.locator('#app :is(header, footer) button').evaluateAll((buttons) =>
    buttons.flatMap((button) => {
      const [own, bar] = [button, button.closest('header, footer')].map((each) =>
        each.getBoundingClientRect(),
      );
      return own.left < bar.left || own.right > Math.min(bar.right, innerWidth) ? button.outerHTML : [];
    }),
  );
  expect(cutOff).toEqual([]);
  expect((await editor.view.boundingBox()).width).toBeGreaterThan(350);

  // What is painted can be hit.
  const { x, y, width, height } = await page.locator('[data-frame] header').boundingBox();
  const isFrame = (at) =>
    page.evaluate(([x, y]) => !!document.elementFromPoint(x, y).closest('[data-frame]'), at);
  expect([await isFrame([x + 4, y + height / 2]), await isFrame([x + width + 8, y + height / 2])]).toEqual([
    true,
    false,
  ]);
  await page.setViewportSize({ width: 1280, height: 720 });
});

test('axe-core finds nothing wrong with the graph view, its menus or its dialogs', async () => {
  const editor = await edit(PAINTED_METAL);
  const { page } = editor;
  const found = {};
  const check = async (state) => (found[state] = await violationsOf(page));

  await check('the graph');
  await editor.select('stencil');
  await editor.button('Compare before and after the node').click();
  await editor.button('Coat').hover();
  await check('a node with handles, and a card');
  const popups = {
    search: () => editor.press('Space'),
    shortcuts: () => editor.press('?'),
    export: () => editor.press('Control+E'),
    variations: () => editor.press('V'),
    recent: () => editor.menu('File', 'Recent graphs'),
    keep: () => editor.menu('Node', 'Save to my library'),
    context: () => editor.click(editor.title('stencil'), { button: 'right' }),
    menu: () => page.getByRole('menuitem', { name: 'View', exact: true }).click(),
  };
  const popup = page.locator('#popups :is([role=dialog], [role=menu])');
  for (const [name, open] of Object.entries(popups)) {
    await editor.view.focus();
    await open();
    await popup.waitFor();
    await check(name);
    await editor.press('Escape');
    await popup.waitFor({ state: 'detached' });
  }
  await editor.select('rust');
  await editor.press('Enter');
  await editor.button('Mine').click();
  await page.getByText('A library node, to read').waitFor();
  await check('inside a library node');
  expect(Object.entries<string[]>(found).filter(([, faults]) => faults.length > 0)).toEqual([]);
}, 180_000);
