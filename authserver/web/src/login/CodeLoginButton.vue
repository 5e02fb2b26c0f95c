<script setup lang="ts">
import { Mail } from '@lucide/vue'
import { useRoute } from 'vue-router'
import { t } from '@/language/texts'
import { onward } from '@/session/destination'
import UiButton from '@/ui/UiButton.vue'

defineProps<{ email: string }>()
const route = useRoute()
</script>

<template>
  <UiButton :to="onward(route, '/login-code', email)" size="large" class="mt-3 w-full">
    <Mail />{{ t('code_login.offer') }}
  </UiButton>
</template>
