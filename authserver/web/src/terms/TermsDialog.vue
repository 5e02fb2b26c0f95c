<script setup lang="ts">
import { config } from '@/config'
import UiDialog from '@/ui/UiDialog.vue'
import { termsOpen } from './termsOpen'

const defaultTerms = {
  'Your account': `Use an email address that is yours, and keep your password to yourself. You are responsible for what is done with your ${config.productName} account.`,
  'Fair use':
    'Do not use the service to break the law, to harm others or to get into accounts that are not yours. An account used that way may be closed.',
  'Your data':
    'We keep your name, your email address, your picture if you add one, and the records needed to keep your account secure. Your password is stored only as a hash.',
  Leaving:
    'You can hand your account to someone else or delete it at any time. Deleting it removes your data.',
  'No warranty': 'The service is provided as it is, and may change or be unavailable at times.',
}
</script>

<template>
  <UiDialog v-model:open="termsOpen" title="Terms & conditions" wide>
    <div
      tabindex="0"
      role="document"
      class="-mx-6 mt-4 -mb-6 border-t px-6 py-5 max-h-[70dvh] overflow-y-auto leading-relaxed text-muted outline-hidden"
    >
      <p v-if="config.terms.trim()" class="whitespace-pre-wrap">{{ config.terms.trim() }}</p>
      <template v-for="(text, heading) in defaultTerms" v-else :key="heading">
        <h3 class="font-medium text-ink not-first:mt-4">{{ heading }}</h3>
        <p>{{ text }}</p>
      </template>
    </div>
  </UiDialog>
</template>
