<script setup lang="ts">
import { ChevronRight, Lock } from '@lucide/vue';
import { computed, onMounted, ref, shallowRef, useTemplateRef } from 'vue';
import { watchMyLibrary } from '../library/mine.js';
import NodeSearch from '../library/NodeSearch.vue';
import SaveEntryDialog from '../library/SaveEntryDialog.vue';
import { naming } from '../library/state.js';
import CommandButton from '../shell/CommandButton.vue';
import PanelFrame from '../shell/PanelFrame.vue';
import { goTo, network, path, readOnly, trail } from '../store/network.js';
import { typeTitle } from '../store/titles.js';
import { trackDrag } from '../ui/drag.js';
import GraphFrame from './GraphFrame.vue';
import GraphGrid from './GraphGrid.vue';
import GraphMenu from './GraphMenu.vue';
import GraphMinimap from './GraphMinimap.vue';
import GraphOverlay from './GraphOverlay.vue';
import { onContextMenu, onDoubleClick, onEnter, onPress } from './pointer.js';
import { isPanning, mountRete } from './rete.js';
import { minimapShown, search } from './state.js';
import { attachViewport, far, gliding } from './viewport.js';

const TOOLS = ['add', 'frame', 'comment', 'group', 'arrange', 'fit'];

const view = useTemplateRef('view');
const content = shallowRef<HTMLElement>();
const panning = ref(false);

const frames = computed(() => network.value.frames);
const isEmpty = computed(() => Object.keys(network.value.nodes).length === 0);

onMounted(() => {
  content.value = mountRete(view.value!);
  content.value.className = 'graph-content';
  attachViewport(view.value!);
  watchMyLibrary();
});

/** The shield of a glide takes a press that comes straight after it. It is lifted, and the press goes to what was beneath. */
function passOn(event: PointerEvent): boolean {
  gliding.value = false;
  view.value!.classList.remove('gliding');
  const beneath = document.elementFromPoint(event.clientX, event.clientY);
  if (!beneath || beneath === event.target) return false;
  event.stopPropagation();
  beneath.dispatchEvent(new PointerEvent(event.type, event));
  return true;
}

function press(event: PointerEvent) {
  if (gliding.value && event.pointerType !== 'touch' && passOn(event)) return;
  if (isPanning(event))
    trackDrag(event, { move: () => (panning.value = true), end: () => (panning.value = false) });
  onPress(event);
}
</script>

<template>
  <PanelFrame id="graph">
    <template #title>
      <nav class="row trail" aria-label="Subgraph path">
        <button :aria-current="trail.length === 0" @click="goTo([])">Graph</button>
        <template v-for="(step, depth) in trail" :key="depth">
          <ChevronRight class="muted" />
          <button
            class="truncate"
            :aria-current="depth === trail.length - 1"
            @click="goTo(path.slice(0, depth + 1))"
          >
            {{ typeTitle(step.type) }}
          </button>
        </template>
      </nav>
    </template>
    <template #tools>
      <CommandButton v-for="id in TOOLS" :id :key="id" :text="id === 'add'" />
    </template>

    <div class="backdrop"><GraphGrid /></div>
    <div
      ref="view"
      class="graph-view"
      :class="{ moving: panning || gliding, gliding, far }"
      role="application"
      aria-label="Nodes and wires"
      tabindex="0"
      @pointerdown.capture="press"
      @pointerenter="onEnter"
      @contextmenu="onContextMenu"
      @dblclick="onDoubleClick"
      @scroll="view!.scrollTo(0, 0)"
    />
    <div v-if="panning" class="shield" />
    <Teleport v-if="content" :to="content">
      <GraphFrame v-for="(frame, index) in frames" :key="index" :frame :index />
      <GraphOverlay />
    </Teleport>
    <p v-if="isEmpty" class="empty muted">
      <strong>Press Space to add a node</strong>
      or drag one from the library. Start with a noise or a pattern, and end with an Output.
    </p>
    <p v-if="readOnly" class="read-only popup row">
      <Lock aria-hidden="true" /> A library node, to read.
      <CommandButton id="editable" text />
    </p>
    <GraphMinimap v-if="minimapShown" />
    <NodeSearch v-if="search" :key="search.at.join()" :placement="search" />
    <GraphMenu />
    <SaveEntryDialog v-if="naming" />
    <slot />
  </PanelFrame>
</template>

<style scoped>
.trail {
  min-width: 0;
}
.trail button {
  color: var(--accent);
  font-weight: 600;
}
.trail [aria-current='true'] {
  color: var(--text);
}
.backdrop,
.graph-view,
.shield {
  position: absolute;
  inset: 0;
  overflow: hidden;
  outline: none;
}
.backdrop {
  background: var(--surface-canvas);
}
/* Spares the browser a hit test of every wire at each step of a pan. */
.shield {
  cursor: grabbing;
}
/* The same for a scroll, which must still reach the view. */
.gliding::after {
  position: absolute;
  inset: 0;
  z-index: 1;
  content: '';
}
/* Only while the view moves: a layer that is kept would blur when zoomed. */
.moving :deep(.graph-content) {
  will-change: transform;
}
/* With gaps between the nodes, Chromium splits them into many layers. This all but clear sheet keeps them in one. */
.moving :deep(.graph-content)::before {
  position: absolute;
  inset: -50000px;
  background: #00000001;
  content: '';
  pointer-events: none;
}
.graph-view :deep(.node-view) {
  z-index: 1;
}
.graph-view :deep(.node-view:has(> .selected)) {
  z-index: 2;
}
.read-only {
  position: absolute;
  top: 8px;
  left: 8px;
  gap: 8px;
  padding-left: 10px;
}
.empty {
  position: absolute;
  inset: 40% 0 auto;
  text-align: center;
  pointer-events: none;
}
.empty strong {
  display: block;
  margin-bottom: 4px;
  color: var(--text);
  font-size: 15px;
}
</style>
