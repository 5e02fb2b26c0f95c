<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Day } from '@/api/admin'
import { formatDate, formatNumber, t } from '@/language/texts'

const { days, measure } = defineProps<{ title: string; days: Day[]; measure: 'signups' | 'logins' }>()
const dayFormat = { month: 'short', day: 'numeric', timeZone: 'UTC' } as const

const bars = computed(() =>
  days.map((day) => ({ label: formatDate(day.date, dayFormat), count: day[measure] })),
)
const total = computed(() => bars.value.reduce((sum, { count }) => sum + count, 0))
const pointedAt = ref<{ label: string; count: number }>()

// A round and even number, so that the line at half of it has a whole one too.
const top = computed(() => {
  const highest = Math.max(1, ...bars.value.map(({ count }) => count))
  const step = Math.max(2, 10 ** Math.floor(Math.log10(highest)))
  return Math.ceil(highest / step) * step
})
</script>

<template>
  <section :aria-label="title" class="rounded-xl border bg-surface p-5 shadow-control">
    <div class="flex items-baseline justify-between gap-3">
      <h2 class="font-medium">{{ title }}</h2>
      <p class="text-[0.8125rem] text-muted">
        <span class="font-semibold text-ink tabular-nums">{{ formatNumber(pointedAt?.count ?? total) }}</span>
        {{
          pointedAt
            ? t('backpanel.on_day', { day: pointedAt.label })
            : t('backpanel.in_days', { count: days.length })
        }}
      </p>
    </div>
    <div class="mt-6 grid grid-cols-[auto_1fr] gap-2 text-xs text-muted tabular-nums">
      <div aria-hidden="true" class="-my-2 flex flex-col justify-between text-end">
        <span v-for="mark in [top, top / 2, 0]" :key="mark">{{ formatNumber(mark) }}</span>
      </div>
      <ol
        class="relative flex h-40 border-y before:absolute before:inset-x-0 before:top-1/2 before:border-t"
        @pointerleave="pointedAt = undefined"
      >
        <li
          v-for="bar in bars"
          :key="bar.label"
          class="relative flex flex-1 items-end px-px hover:bg-ink/5"
          @pointerenter="pointedAt = bar"
        >
          <span class="sr-only">{{ bar.label }}: {{ bar.count }}</span>
          <span
            v-if="bar.count > 0"
            class="min-h-0.5 w-full rounded-t-[3px] bg-solid"
            :style="{ height: `${(100 * bar.count) / top}%` }"
          />
        </li>
      </ol>
      <p aria-hidden="true" class="col-start-2 flex justify-between">
        <span>{{ bars[0]?.label }}</span><span>{{ bars.at(-1)?.label }} (UTC)</span>
      </p>
    </div>
  </section>
</template>
