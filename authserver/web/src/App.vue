<script setup lang="ts">
import { computed } from 'vue'
import { RouterView, useRoute } from 'vue-router'
import CookieNotice from '@/preferences/CookieNotice.vue'
import { needsSession } from '@/router/access'
import SessionRetry from '@/session/SessionRetry.vue'
import { useUserStore } from '@/session/userStore'
import StepUpDialog from '@/stepUp/StepUpDialog.vue'
import TermsDialog from '@/terms/TermsDialog.vue'
import UiToasts from '@/ui/UiToasts.vue'

const route = useRoute()
const store = useUserStore()
const allowed = computed(() => !needsSession(route) || store.access.user)
</script>

<template>
  <RouterView v-if="allowed" />
  <SessionRetry v-else-if="store.outage" :failure="store.outage" />
  <CookieNotice />
  <StepUpDialog />
  <TermsDialog />
  <UiToasts />
</template>
