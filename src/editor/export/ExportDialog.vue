<script setup lang="ts">
import { ProgressIndicator, ProgressRoot } from 'reka-ui';
import { computed, onBeforeUnmount } from 'vue';
import { exposeLayers } from '../../export/shader/layers.js';
import { outputNames } from '../../graph/flatten/flatten.js';
import { formatProblem } from '../../graph/problem.js';
import { model } from '../model/choice.js';
import { animated, restingTime } from '../rendering/playback.js';
import { fileStem, graph, notify, registry } from '../store/index.js';
import UiButton from '../ui/UiButton.vue';
import UiDialog from '../ui/UiDialog.vue';
import { countOf } from '../ui/words.js';
import ExportForm from './ExportForm.vue';
import { exportOptions, shaderOptions, type Subject } from './settings.js';
import ShaderSummary from './ShaderSummary.vue';
import { exportShown, settings } from './state.js';
import { useExport } from './use-export.js';
import type { Request } from './worker.js';

const MOST_LISTED = 100;

const subject = computed((): Subject => {
  return {
    name: fileStem.value,
    size: graph.value.size,
    outputs: outputNames(graph.value, registry),
    time: animated.value ? restingTime.value : undefined,
  };
});

const request = computed((): Request | undefined => {
  const options = exportOptions(settings.value, subject.value);
  if (!options.outputs?.length) return undefined;
  if (!settings.value.shader) return { options: { ...options, ...model.value } };
  const { parameters } = exposeLayers(graph.value, registry);
  return { shader: shaderOptions(settings.value, subject.value, Object.keys(parameters)) };
});
const description = computed(() => {
  if (settings.value.shader) return 'A shader that your game can change, with the textures that it needs.';
  return model.value ? `For the model ${model.value.mesh.name}.` : 'The same pixels as texloom render gives.';
});
const { planned, failure, progress, run, cancel } = useExport(request);
const running = computed(() => progress.value !== undefined);
const percent = computed(() => Math.floor(100 * (progress.value ?? 0)));

const obstacle = computed(() => {
  if (subject.value.outputs.length === 0)
    return 'The graph has no Output node. Add one, and wire a picture to it.';
  return request.value ? failure.value : 'Tick an output to export.';
});

onBeforeUnmount(() => running.value && notify('The export was cancelled.'));

async function start() {
  const name = await run();
  if (name === undefined) return;
  exportShown.value = false;
  notify(`Exported ${name}.`);
}
</script>

<template>
  <UiDialog v-model:open="exportShown" title="Export" :description :width="700">
    <div class="columns">
      <ExportForm :subject :leaves-graph-out="planned?.leavesGraphOut" :inert="running" />
      <section class="files" aria-label="Files" tabindex="0" :aria-busy="!planned && !obstacle">
        <p v-if="obstacle" class="error" role="alert">{{ obstacle }}</p>
        <p v-else-if="!planned" class="muted">
          {{ settings.shader ? 'Finding the uniforms…' : 'Listing the files…' }}
        </p>
        <template v-if="planned">
          <p v-for="(warning, index) in planned.warnings" :key="index" class="warning">
            {{ formatProblem({ ...warning, line: undefined }) }}
          </p>
        </template>
        <ShaderSummary v-if="planned?.shader" :plan="planned.shader" />
        <template v-if="planned?.files">
          <h3>
            {{ countOf(planned.files.length, 'file') }}{{ planned.files.length > 1 ? ', as one zip' : '' }}
          </h3>
          <ul>
            <li
              v-for="{ path, width, height } in planned.files.slice(0, MOST_LISTED)"
              :key="path"
              class="row"
            >
              <span class="grow truncate" :title="path">{{ path }}</span>
              <span class="muted">{{ width }} × {{ height }}</span>
            </li>
            <li v-if="planned.files.length > MOST_LISTED" class="muted">…</li>
          </ul>
        </template>
      </section>
    </div>
    <template #footer>
      <template v-if="running">
        <ProgressRoot class="progress grow" aria-label="Export progress" :model-value="percent">
          <ProgressIndicator class="done" :style="{ width: `${percent}%` }" />
        </ProgressRoot>
        <span class="percent muted">{{ percent }}%</span>
      </template>
      <UiButton :primary="!running" :disabled="!planned" @click="running ? cancel() : start()">
        {{ running ? 'Cancel' : 'Export' }}
      </UiButton>
    </template>
  </UiDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 370px minmax(0, 1fr);
  gap: 16px;
}
.files {
  padding: 6px 10px;
  overflow: auto;
  contain: size;
  border-radius: var(--radius);
  background: var(--surface-sunken);
  line-height: 20px;
}
.files p {
  margin-bottom: 6px;
  line-height: 1.4;
  overflow-wrap: anywhere;
  white-space: pre-line;
  user-select: text;
}
@media (width < 720px) {
  .columns {
    grid-template: auto 150px / minmax(0, 1fr);
  }
}
.error {
  color: var(--error);
}
.warning {
  color: var(--warning);
}
.progress {
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--surface-sunken);
}
.progress :deep(.done) {
  height: 100%;
  background: var(--accent);
}
.percent {
  min-width: 32px;
  text-align: right;
}
</style>
