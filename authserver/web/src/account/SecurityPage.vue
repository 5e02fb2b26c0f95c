<script setup lang="ts">
import { config } from '@/config'
import FactorSections from '@/factors/FactorSections.vue'
import { t } from '@/language/texts'
import PasswordSection from '@/password/PasswordSection.vue'
import IdentitySection from '@/providers/IdentitySection.vue'
import UnlessManaged from '@/providers/UnlessManaged.vue'
import UiSection from '@/ui/UiSection.vue'
</script>

<template>
  <UnlessManaged>
    <PasswordSection />
    <template #managed>
      <UiSection :title="t('common.password')"
        ><p>{{ t('error.account_managed') }}</p></UiSection
      >
    </template>
  </UnlessManaged>
  <FactorSections />
  <UnlessManaged v-if="config.providers.length > 0"><IdentitySection /></UnlessManaged>
</template>
