<!-- Puts a view's own buttons at the right-hand end of the row of tabs. -->
<template>
  <Teleport defer to="#part-actions"><slot /></Teleport>
</template>
