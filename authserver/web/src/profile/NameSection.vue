<script setup lang="ts">
import { reactive } from 'vue'
import type { Account } from '@/api/admin'
import { changeName } from '@/api/profile'
import { t } from '@/language/texts'
import { useRequest } from '@/responses/useRequest'
import { useUserStore } from '@/session/userStore'
import { toast } from '@/ui/toasts'
import UiField from '@/ui/UiField.vue'
import UiForm from '@/ui/UiForm.vue'
import UiSection from '@/ui/UiSection.vue'
import UiSubmit from '@/ui/UiSubmit.vue'

const { user } = defineProps<{ user: Account }>()
const store = useUserStore()
const names = reactive({ name: user.name, given_name: user.given_name, family_name: user.family_name })

const request = useRequest(async () => {
  await changeName(names)
  await store.setSession()
  toast.success(t('names.changed'))
})
</script>

<template>
  <UiSection :title="t('names.title')" :description="t('names.lead')">
    <UiForm :request>
      <UiField v-model="names.name" :label="t('common.name')" name="name" autocomplete="name" />
      <div class="grid gap-4.5 sm:grid-cols-2">
        <UiField
          v-model="names.given_name"
          :label="t('names.given')"
          name="given_name"
          autocomplete="given-name"
          optional
        />
        <UiField
          v-model="names.family_name"
          :label="t('names.family')"
          name="family_name"
          autocomplete="family-name"
          optional
        />
      </div>
      <UiSubmit>{{ t('names.save') }}</UiSubmit>
    </UiForm>
  </UiSection>
</template>
