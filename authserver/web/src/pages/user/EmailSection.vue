<script setup lang="ts">
import { Check } from '@lucide/vue'
import { RouterLink } from 'vue-router'
import { useUserStore } from '@/session/userStore'
import UiBadge from '@/ui/UiBadge.vue'
import UiSection from '@/ui/UiSection.vue'

const store = useUserStore()
</script>

<template>
  <UiSection title="Email address" description="You log in with it, and we write to it.">
    <p class="flex flex-wrap items-center gap-x-2.5 gap-y-1 font-medium">
      <span class="wrap-anywhere">{{ store.user?.email }}</span>
      <UiBadge tone="success"><Check />Verified</UiBadge>
    </p>
    <p class="mt-2 text-muted">
      To change it, <RouterLink to="/dashboard/account" class="link">transfer your account</RouterLink> to the
      new address.
    </p>
  </UiSection>
</template>
