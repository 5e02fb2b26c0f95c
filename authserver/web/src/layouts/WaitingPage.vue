<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import { t } from '@/language/texts'
import VisitorLayout from './VisitorLayout.vue'
</script>

<template>
  <VisitorLayout>
    <div role="status" :aria-label="t('common.loading')" class="m-auto text-muted">
      <LoaderCircle class="size-6 motion-safe:animate-spin" />
    </div>
  </VisitorLayout>
</template>
