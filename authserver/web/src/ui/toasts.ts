import { shallowRef } from 'vue'
import type { Tone } from './tones'

export interface Toast {
  id: number
  tone: Tone
  text: string
  action?: { label: string; run: () => unknown }
}

export const toasts = shallowRef<Toast[]>([])
let lastId = 0

export function dismiss(id: number) {
  toasts.value = toasts.value.filter((shown) => shown.id !== id)
}

const show = (tone: Tone) => (text: string, action?: Toast['action']) => {
  const id = ++lastId
  toasts.value = [
    ...toasts.value.filter((shown) => shown.text !== text).slice(-2),
    { id, tone, text, action },
  ]
  // Longer text stays longer, and one that offers an action waits for an answer.
  if (!action) setTimeout(dismiss, 4000 + 60 * text.length, id)
}

export const toast = { success: show('success'), info: show('info'), error: show('danger') }
