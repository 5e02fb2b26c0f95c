<script setup lang="ts">
import { Plus, ScanEye } from '@lucide/vue'
import { ref, shallowRef } from 'vue'
import { deleteScope, fetchScopes } from '@/api/apps'
import type { Scope } from '@/api/consent'
import { describeScope } from '@/consent/scopes'
import { formatList, t } from '@/language/texts'
import { useLoad } from '@/responses/useRequest'
import UiButton from '@/ui/UiButton.vue'
import UiConfirmButton from '@/ui/UiConfirmButton.vue'
import UiList from '@/ui/UiList.vue'
import UiLoaded from '@/ui/UiLoaded.vue'
import UiRow from '@/ui/UiRow.vue'
import UiSection from '@/ui/UiSection.vue'
import ScopeDialog from './ScopeDialog.vue'

const all = useLoad(fetchScopes)
const editing = ref(false)
const edited = shallowRef<Scope>()

function edit(scope?: Scope) {
  edited.value = scope
  editing.value = true
}
</script>

<template>
  <UiLoaded v-slot="{ data }" :request="all">
    <UiSection :title="t('scopes.own')" :description="t('scopes.own_lead')" stacked>
      <template #action>
        <UiButton variant="primary" @click="edit()"><Plus />{{ t('scopes.new') }}</UiButton>
      </template>
      <UiList
        v-slot="{ item: scope }"
        :items="data.scopes"
        :empty="{ icon: ScanEye, title: t('scopes.none'), description: t('scopes.none_text') }"
      >
        <UiRow :key="scope.name" :title="scope.name">
          <p>{{ scope.description }}</p>
          <p v-if="scope.claims">{{ t('scopes.releases', { names: formatList(scope.claims) }) }}</p>
          <p v-if="scope.claims">{{ scope.open ? t('scopes.open') : t('scopes.restricted') }}</p>
          <template #actions>
            <UiButton size="small" @click="edit(scope)">{{ t('scopes.edit') }}</UiButton>
            <UiConfirmButton
              :label="t('common.delete')"
              :title="t('scopes.delete_title')"
              :description="t('scopes.delete_text', { name: scope.name })"
              :action="() => deleteScope(scope.name)"
              danger
              @done="all.run"
            />
          </template>
        </UiRow>
      </UiList>
    </UiSection>
    <UiSection :title="t('scopes.built_in')" stacked>
      <UiList v-slot="{ item: scope }" :items="data.built_in">
        <UiRow :title="scope.name">{{ describeScope(scope) }}</UiRow>
      </UiList>
    </UiSection>
    <ScopeDialog
      v-model:open="editing"
      :scope="edited"
      :taken="[...data.built_in, ...data.scopes].map(({ name }) => name)"
      @saved="all.run"
    />
  </UiLoaded>
</template>
