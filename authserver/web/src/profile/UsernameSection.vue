<script setup lang="ts">
import type { Account } from '@/api/admin'
import { t } from '@/language/texts'
import UiBadge from '@/ui/UiBadge.vue'
import UiSection from '@/ui/UiSection.vue'

defineProps<{ user: Account }>()
</script>

<template>
  <UiSection :title="t('names.known_by')" :description="t('names.known_by_lead')">
    <dl class="grid gap-4 [&_dt]:text-[0.8125rem] [&_dt]:text-muted">
      <div>
        <dt>{{ t('common.username') }}</dt>
        <dd class="font-mono wrap-anywhere">{{ user.username }}</dd>
      </div>
      <div>
        <dt>{{ t('common.groups') }}</dt>
        <dd class="mt-0.5 flex flex-wrap gap-1.5">
          <UiBadge v-for="group in user.groups" :key="group" class="max-w-full wrap-anywhere">{{
            group
          }}</UiBadge>
          <template v-if="user.groups.length === 0">{{ t('common.none') }}</template>
        </dd>
      </div>
    </dl>
  </UiSection>
</template>
