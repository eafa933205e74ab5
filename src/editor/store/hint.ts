import { onUnmounted, ref } from 'vue';
import { plainHelp } from '../ui/words.js';

/** The help of whatever is under the pointer or has the focus, for the status bar. */
export const hoverHint = ref<string>();

/** The listeners, for `v-on`, that show a row's help there. */
export function useHint(row: { readonly label: string; readonly help?: string }) {
  const show = () => (hoverHint.value = row.help ? `${row.label}: ${plainHelp(row.help)}` : undefined);
  const hide = () => (hoverHint.value = undefined);
  onUnmounted(hide);
  return { pointerenter: show, focusin: show, pointerleave: hide, focusout: hide };
}
