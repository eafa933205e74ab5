<script setup lang="ts">
import { useHint } from '../store/hint.js';
import { plainHelp } from '../ui/words.js';

/** A name that is never cut short, its control, and one button. A `wide` control goes under the name. */
const props = defineProps<{ label: string; help?: string; wide?: boolean }>();

const hint = useHint(props);
</script>

<template>
  <div class="labelled" :class="{ wide }" v-on="hint">
    <span class="name" :title="help && plainHelp(help)">{{ label }}</span>
    <div class="control"><slot /></div>
    <slot name="action" />
  </div>
</template>

<style scoped>
.labelled {
  display: grid;
  grid-template-columns: 36% minmax(0, 1fr) var(--control-height);
  align-items: center;
  gap: 2px;
}
.name {
  padding-right: 4px;
  line-height: 1.15;
  overflow-wrap: anywhere;
}
.control {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
}
.control :deep(textarea) {
  field-sizing: content;
  height: auto;
  min-height: var(--control-height);
}
.wide .name {
  padding-top: 4px;
  grid-column: span 2;
}
.wide .control {
  grid-area: 2 / 1 / 3 / -1;
  padding-right: 6px;
}
</style>
