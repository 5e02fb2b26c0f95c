<script setup lang="ts">
import { computed } from 'vue'
import { RouterLink } from 'vue-router'
import type { AccountDetails } from '@/api/admin'
import { formatList, t } from '@/language/texts'
import UiAvatar from '@/ui/UiAvatar.vue'
import UiTime from '@/ui/UiTime.vue'
import AccountBadges from './AccountBadges.vue'

const { user, factors } = defineProps<{ user: AccountDetails['user']; factors: AccountDetails['factors'] }>()
const origins = {
  signup: 'accounts.signed_up',
  invitation: 'accounts.invited',
  import: 'accounts.imported',
  admin: 'accounts.created',
}

const factorNames = computed(() => {
  const count = factors.passkeys.length
  const names = [factors.totp && t('totp.title'), count > 0 && t('accounts.passkeys', { count })]
  return formatList(names.filter((name) => name !== false)) || t('common.none')
})
</script>

<template>
  <section :aria-label="t('accounts.summary')" class="rounded-xl border bg-surface p-5 shadow-control sm:p-7">
    <div class="flex items-center gap-4">
      <UiAvatar :name="user.name" :src="user.avatar" class="size-14 text-lg" />
      <div class="min-w-0">
        <div class="flex flex-wrap items-center gap-x-2">
          <h2 class="text-lg font-semibold tracking-tight wrap-anywhere">{{ user.name }}</h2>
          <AccountBadges :account="user" />
        </div>
        <p class="text-muted">{{ user.email }}</p>
      </div>
    </div>
    <dl
      class="mt-6 grid grid-cols-1 gap-4 border-t pt-6 sm:grid-cols-2 [&_dt]:text-[0.8125rem] [&_dt]:text-muted"
    >
      <div>
        <dt>{{ t('accounts.id') }}</dt>
        <dd class="font-mono text-[0.8125rem] leading-5">{{ user.id }}</dd>
      </div>
      <div>
        <dt>{{ t(origins[user.origin]) }}</dt>
        <dd><UiTime :at="user.created_at" /></dd>
      </div>
      <div>
        <dt>{{ t('accounts.factors') }}</dt>
        <dd>{{ factorNames }}</dd>
      </div>
      <div v-if="user.transfer_to">
        <dt>{{ t('accounts.transfer_to') }}</dt>
        <dd>{{ user.transfer_to }}</dd>
      </div>
      <div>
        <dt>{{ t('common.activity') }}</dt>
        <dd class="flex gap-4">
          <RouterLink :to="`/admin/activity?user_id=${user.id}`" class="link">{{
            t('accounts.own_activity')
          }}</RouterLink>
          <RouterLink v-if="user.is_admin" :to="`/admin/activity?admin_id=${user.id}`" class="link">
            {{ t('accounts.admin_activity') }}
          </RouterLink>
        </dd>
      </div>
    </dl>
  </section>
</template>
