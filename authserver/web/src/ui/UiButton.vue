<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import { computed } from 'vue'
import { RouterLink, type RouteLocationRaw } from 'vue-router'

const variants = {
  primary: 'bg-solid text-on-solid shadow-solid hover:brightness-95',
  danger: 'bg-solid-danger text-on-solid shadow-solid hover:brightness-95',
  secondary: 'border border-line-strong bg-surface shadow-control hover:bg-sunken',
  ghost: 'text-muted hover:bg-sunken hover:text-ink',
}
const sizes = {
  small: 'h-8 px-2.5',
  medium: 'h-9 px-3.5',
  large: 'h-10 px-4.5',
  wide: 'h-10 w-full px-4.5',
  icon: 'size-9',
}

export type ButtonVariant = keyof typeof variants

const {
  variant = 'secondary',
  size = 'medium',
  type = 'button',
  to,
  loading,
  disabled,
} = defineProps<{
  variant?: ButtonVariant
  size?: keyof typeof sizes
  type?: 'button' | 'submit'
  /** Makes it a link. */
  to?: RouteLocationRaw
  loading?: boolean
  disabled?: boolean
}>()
const emit = defineEmits<{ click: [] }>()

// aria-disabled instead of disabled, which would drop the keyboard focus in the middle of a request.
const blocked = computed(() => loading || disabled)
const classes = computed(() => [
  'relative inline-flex shrink-0 items-center justify-center gap-2 rounded-lg font-medium whitespace-nowrap',
  'aria-disabled:cursor-default aria-disabled:opacity-60',
  variants[variant],
  sizes[size],
])

function click(event: Event) {
  if (blocked.value) event.preventDefault()
  else emit('click')
}
</script>

<template>
  <RouterLink v-if="to" :to :class="classes"><slot /></RouterLink>
  <button
    v-else
    :type
    :class="classes"
    :aria-disabled="blocked || undefined"
    :aria-busy="loading"
    @click="click"
  >
    <span class="inline-flex items-center gap-2" :class="{ 'opacity-0': loading }"><slot /></span>
    <LoaderCircle v-if="loading" class="absolute motion-safe:animate-spin" />
  </button>
</template>
