<script setup lang="ts">
import { useId } from 'vue'

// A card of a dashboard page. On wide screens the text sits beside the content; `stacked` puts it above, for lists.
// `single` is for content that is one button.
defineProps<{ title: string; description?: string; stacked?: boolean; single?: boolean; danger?: boolean }>()
const id = useId()
</script>

<template>
  <section
    :aria-labelledby="id"
    class="grid grid-cols-1 gap-x-12 gap-y-5 rounded-xl border bg-surface p-5 shadow-control sm:p-7"
    :class="{ 'lg:grid-cols-[2fr_3fr]': !stacked, 'border-danger/30': danger }"
  >
    <div class="flex flex-wrap items-start justify-between gap-x-4 gap-y-3">
      <div class="min-w-0 flex-1 basis-40">
        <h2 :id class="text-base font-semibold tracking-tight">{{ title }}</h2>
        <p v-if="description" class="mt-1 leading-relaxed text-muted">{{ description }}</p>
      </div>
      <slot name="action" />
    </div>
    <div class="min-w-0" :class="{ 'flex items-center lg:justify-end': single }"><slot /></div>
  </section>
</template>
