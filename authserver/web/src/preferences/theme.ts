import { computed, watchEffect } from 'vue'
import { stored } from './stored'

export type Theme = 'system' | 'bright' | 'dark'

// public/theme.js reads the same key before the first paint.
const choice = stored<Theme>('theme')

export const theme = computed<Theme>({
  get: () => choice.value ?? 'system',
  set: (value) => (choice.value = value === 'system' ? null : value),
})

if (!import.meta.env.SSR) watchEffect(() => (document.documentElement.dataset.theme = theme.value))
