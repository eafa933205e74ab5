<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import { declaredShape } from '../../graph/edit/geometry.js';
import { spliceTarget } from '../graph-view/state.js';
import { focusView, isOverView, toLayout, viewport } from '../graph-view/viewport.js';
import { wireThrough } from '../graph-view/wires.js';
import CommandButton from '../shell/CommandButton.vue';
import PanelFrame from '../shell/PanelFrame.vue';
import { trackDrag } from '../ui/drag.js';
import LibraryTile from './LibraryTile.vue';
import MatchLabel from './MatchLabel.vue';
import { myEntries } from './mine.js';
import NodeCard from './NodeCard.vue';
import { addMatch, keyOf, offeredNodes } from './offered.js';
import { searchNodes, type Match } from './search.js';
import { groupsOn } from './shelves.js';
import { shelf, SHELVES } from './state.js';

/** How near a wire a node must be dropped to go into it, in CSS pixels. */
const WIRE_REACH = 14;
const MINE_TOOLS = ['keep', 'keepGraph', 'addFile', 'importLibrary', 'exportLibrary'];

const query = ref('');
const dragged = shallowRef<{ match: Match; left: string; top: string }>();
const hovered = shallowRef<{ match: Match; left: number; top: number }>();
const isFiltered = computed(() => query.value.trim() !== '');

const groups = computed(() => {
  const matches = searchNodes(offeredNodes.value, query.value);
  if (!isFiltered.value) return groupsOn(shelf.value, matches);
  return [{ name: matches.length > 0 ? 'Results' : 'No node matches', matches }];
});
watch([groups, dragged], () => (hovered.value = undefined));

function preview({ currentTarget }: Event, match: Match) {
  const tile = currentTarget as Element;
  const left = tile.closest('.groups')!.getBoundingClientRect().right + 8;
  if (!dragged.value) hovered.value = { match, left, top: tile.getBoundingClientRect().top };
}

function add(match?: Match) {
  hovered.value = undefined;
  if (match) addMatch(match);
}

function drag(down: PointerEvent, match: Match) {
  if (down.button !== 0) return;
  const { inputs, outputs } = declaredShape(match.declaration);
  trackDrag(down, {
    move(event) {
      dragged.value = { match, left: `${event.clientX + 10}px`, top: `${event.clientY + 6}px` };
      const [[x, y], reach] = [toLayout(event), WIRE_REACH / viewport.value.k];
      const splices = isOverView(event) && inputs.length > 0 && outputs.length > 0;
      spliceTarget.value = splices
        ? wireThrough([x - reach, y - reach, 2 * reach, 2 * reach], [x, y])
        : undefined;
    },
    drop(event) {
      if (!isOverView(event)) return;
      addMatch(match, { at: toLayout(event), into: spliceTarget.value });
      focusView();
    },
    click() {
      add(match);
      focusView();
    },
    end: () => (dragged.value = spliceTarget.value = undefined),
  });
}
</script>

<template>
  <PanelFrame id="library">
    <template #title>
      <div class="row shelves" role="group" aria-label="Shelves">
        <button
          v-for="name in SHELVES"
          :key="name"
          :aria-pressed="name === shelf && !isFiltered"
          @click="((shelf = name), (query = ''))"
        >
          {{ name }}
        </button>
      </div>
    </template>
    <div class="filter">
      <input
        v-model="query"
        class="text-field"
        type="search"
        placeholder="Search the library"
        aria-label="Filter the node library"
        @keydown.enter="isFiltered && add(groups[0]?.matches[0])"
      />
    </div>
    <div :key="isFiltered ? query : shelf" class="groups">
      <details v-for="{ name, matches } in groups" :key="name" open>
        <summary class="row muted"><ChevronRight />{{ name }}</summary>
        <ul>
          <LibraryTile
            v-for="match in matches"
            :key="keyOf(match.declaration)"
            :match
            @pointerdown="drag($event, match)"
            @click="$event.detail === 0 && add(match)"
            @pointerenter="$event.pointerType !== 'touch' && preview($event, match)"
            @focus="$event.target.matches(':focus-visible') && preview($event, match)"
            @pointerleave="hovered = undefined"
            @blur="hovered = undefined"
          />
        </ul>
      </details>
      <div v-if="shelf === 'Mine' && !isFiltered" class="fields">
        <p v-if="myEntries.length === 0" class="muted">
          Keep a group, some nodes or a whole graph here, to use it in any other.
        </p>
        <CommandButton v-for="id in MINE_TOOLS" :id :key="id" text />
      </div>
    </div>
    <Teleport v-if="hovered" to="#popups"
      ><NodeCard
        :key="keyOf(hovered.match.declaration)"
        :declaration="hovered.match.declaration"
        :beside="hovered"
    /></Teleport>
    <Teleport v-if="dragged" to="#popups">
      <div class="popup popup-item ghost" :style="{ left: dragged.left, top: dragged.top }">
        <MatchLabel :match="dragged.match" />
      </div>
    </Teleport>
  </PanelFrame>
</template>

<style scoped>
.shelves {
  flex: 0 1 160px;
  gap: 0;
  min-width: 0;
  margin-left: -4px;
}
.shelves button {
  flex: 1 1 auto;
  min-width: 0;
  height: var(--control-height);
  padding: 0;
  overflow: hidden;
  text-overflow: ellipsis;
  color: var(--text-muted);
}
.shelves [aria-pressed='true'] {
  box-shadow: 0 2px 0 var(--accent);
  color: var(--text);
}
.filter {
  padding: 6px 6px 2px;
}
.groups {
  padding: 0 4px 6px;
  overflow: auto;
  scroll-padding-top: 24px;
}
summary {
  position: sticky;
  top: 0;
  z-index: 1;
  height: 24px;
  background: var(--surface-panel);
  font-weight: 600;
}
[open] > summary svg {
  rotate: 90deg;
}
ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(66px, 1fr));
}
.fields {
  padding: 6px 2px;
}
.ghost {
  position: fixed;
  pointer-events: none;
}
</style>
