<script setup lang="ts">
import { useHint } from '../store/hint.js';
import { plainHelp } from '../ui/words.js';
import { helpShown } from './state.js';

/** A name, its control and the buttons of the `actions` slot. A `wide` control goes under the name. */
const props = defineProps<{
  label: string;
  help?: string;
  wide?: boolean;
  invalid?: boolean;
  dimmed?: boolean;
}>();

const hint = useHint(props);
</script>

<template>
  <div class="field-row" :class="{ wide, invalid, dimmed }" v-on="hint">
    <span class="name truncate" :title="help ? `${label}: ${plainHelp(help)}` : label">{{ label }}</span>
    <div class="control"><slot /></div>
    <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
    <p v-if="helpShown && help" class="help">{{ plainHelp(help) }}</p>
  </div>
</template>

<style scoped>
.field-row {
  display: grid;
  grid-template-columns: minmax(0, 29%) minmax(0, 1fr) auto;
  align-items: center;
  gap: 2px 0;
}
.name {
  padding-right: 6px;
  color: var(--text-muted);
}
.dimmed > :not(.help) {
  opacity: 0.45;
}
.invalid .name {
  color: var(--error);
}
.control {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
}
.wide .name {
  grid-column: span 2;
}
.wide .control {
  grid-area: 2 / 1 / 3 / -1;
  padding-bottom: 4px;
}
.actions {
  gap: 0;
  margin: 0 -6px 0 2px;
}
.actions :deep(.button) {
  width: 24px;
  color: var(--text-faint);
}
.actions :deep(.button:disabled) {
  opacity: 0;
}
.actions :deep(.button[aria-pressed='true']) {
  background: none;
  color: var(--accent);
}
.help {
  grid-column: 1 / -1;
  padding-bottom: 4px;
  color: var(--text-faint);
  font-size: 11px;
}
</style>
