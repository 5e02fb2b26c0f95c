<script setup lang="ts">
import type { Component } from 'vue'
import UiIconTile from '@/ui/UiIconTile.vue'
import VisitorLayout from './VisitorLayout.vue'

// A whole page with one centred card: login, links, and anything else outside the dashboard.
defineProps<{ title?: string; icon?: Component }>()
</script>

<template>
  <VisitorLayout>
    <div class="mx-auto w-full max-w-[28.5rem] px-4 pt-4 sm:my-auto sm:pt-0 sm:pb-12">
      <div class="overflow-hidden rounded-2xl border bg-canvas shadow-raised">
        <div class="rounded-b-[0.9375rem] bg-surface px-5 py-7 ring-1 ring-line sm:p-9">
          <div class="mb-7 text-center">
            <slot name="picture"><UiIconTile v-if="icon" :icon class="mx-auto mb-4" /></slot>
            <h1 tabindex="-1" class="text-xl font-semibold tracking-tight text-balance">
              <slot name="title">{{ title }}</slot>
            </h1>
            <p class="mt-1.5 leading-relaxed text-muted"><slot name="lead" /></p>
          </div>
          <slot />
        </div>
        <p v-if="$slots.footer" class="px-5 py-4 text-center text-muted"><slot name="footer" /></p>
      </div>
    </div>
  </VisitorLayout>
</template>
