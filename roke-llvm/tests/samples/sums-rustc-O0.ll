; ModuleID = 'sums.b34b8ef5f693b1e6-cgu.0'
source_filename = "sums.b34b8ef5f693b1e6-cgu.0"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

@alloc_5379c482c760423efa6365d2bc6090de = private unnamed_addr constant <{ [17 x i8], [15 x i8] }> <{ [17 x i8] c"\00\00\00\00\00\00\00\00\00\00\00\00\10\00\00\00\01", [15 x i8] undef }>, align 16
@anon.46077eead35524f9620aab7c020573bd.0 = private unnamed_addr constant <{ [24 x i8], ptr }> <{ [24 x i8] c"\00\00\00\00\00\00\00\00 \00\00\00\00\00\00\00\10\00\00\00\00\00\00\00", ptr @"_ZN51_$LT$sums..Gr$uf6$$udf$e$u20$as$u20$sums..Weigh$GT$6weight17hdf468a7574b352b8E" }>, align 8
@_ZN4sums3ONE17h26ba969b6ca66d56E = constant <{ ptr, ptr }> <{ ptr @alloc_5379c482c760423efa6365d2bc6090de, ptr @anon.46077eead35524f9620aab7c020573bd.0 }>, align 8, !dbg !0
@alloc_e2bb4af4271c57cd27a24a9532eb0d72 = private unnamed_addr constant [8 x i8] c"sums.rs\00", align 1
@alloc_8363e77bb8ee44e4ead83691ea693a80 = private unnamed_addr constant <{ ptr, [16 x i8] }> <{ ptr @alloc_e2bb4af4271c57cd27a24a9532eb0d72, [16 x i8] c"\07\00\00\00\00\00\00\00\0B\00\00\00\09\00\00\00" }>, align 8
@alloc_b26c48bb272695f7d9fde38c32d318c4 = private unnamed_addr constant <{ ptr, [16 x i8] }> <{ ptr @alloc_e2bb4af4271c57cd27a24a9532eb0d72, [16 x i8] c"\07\00\00\00\00\00\00\00\15\00\00\00\17\00\00\00" }>, align 8

; <sums::Größe as sums::Weigh>::weight
; Function Attrs: nonlazybind uwtable
define i64 @"_ZN51_$LT$sums..Gr$uf6$$udf$e$u20$as$u20$sums..Weigh$GT$6weight17hdf468a7574b352b8E"(ptr align 16 %self) unnamed_addr #0 !dbg !25 {
start:
  %self.dbg.spill = alloca [8 x i8], align 8
  store ptr %self, ptr %self.dbg.spill, align 8
    #dbg_declare(ptr %self.dbg.spill, !38, !DIExpression(), !39)
  %0 = getelementptr inbounds i8, ptr %self, i64 16, !dbg !40
  %_3 = load i8, ptr %0, align 16, !dbg !40
  %_2 = zext i8 %_3 to i64, !dbg !40
  %_6 = load i128, ptr %self, align 16, !dbg !41
  %_5 = lshr i128 %_6, 64, !dbg !42
  %_4 = trunc i128 %_5 to i64, !dbg !42
  %_9.0 = add i64 %_2, %_4, !dbg !40
  %_9.1 = icmp ult i64 %_9.0, %_2, !dbg !40
  br i1 %_9.1, label %panic, label %bb2, !dbg !40

bb2:                                              ; preds = %start
  ret i64 %_9.0, !dbg !43

panic:                                            ; preds = %start
; call core::panicking::panic_const::panic_const_add_overflow
  call void @_RNvNtNtCsgEmfK2I1SDS_4core9panicking11panic_const24panic_const_add_overflow(ptr align 8 @alloc_8363e77bb8ee44e4ead83691ea693a80) #3, !dbg !40
  unreachable, !dbg !40
}

; Function Attrs: nonlazybind uwtable
define i64 @total(ptr align 1 %item.0, ptr align 8 %item.1, i32 %0, i32 %1) unnamed_addr #0 !dbg !44 {
start:
  %more.dbg.spill = alloca [4 x i8], align 4
  %"gr\C3\B6\C3\9Fe.dbg.spill" = alloca [8 x i8], align 8
  %item.dbg.spill = alloca [16 x i8], align 8
  %_0 = alloca [8 x i8], align 8
  %extra = alloca [8 x i8], align 4
  store i32 %0, ptr %extra, align 4
  %2 = getelementptr inbounds i8, ptr %extra, i64 4
  store i32 %1, ptr %2, align 4
  store ptr %item.0, ptr %item.dbg.spill, align 8
  %3 = getelementptr inbounds i8, ptr %item.dbg.spill, i64 8
  store ptr %item.1, ptr %3, align 8
    #dbg_declare(ptr %item.dbg.spill, !70, !DIExpression(), !76)
    #dbg_declare(ptr %extra, !71, !DIExpression(), !77)
  %4 = getelementptr inbounds i8, ptr %item.1, i64 24, !dbg !78
  %5 = load ptr, ptr %4, align 8, !dbg !78, !invariant.load !10, !nonnull !10
  %"gr\C3\B6\C3\9Fe" = call i64 %5(ptr align 1 %item.0) #4, !dbg !79
  store i64 %"gr\C3\B6\C3\9Fe", ptr %"gr\C3\B6\C3\9Fe.dbg.spill", align 8, !dbg !79
    #dbg_declare(ptr %"gr\C3\B6\C3\9Fe.dbg.spill", !72, !DIExpression(), !80)
  %6 = load i32, ptr %extra, align 4, !dbg !81
  %7 = getelementptr inbounds i8, ptr %extra, i64 4, !dbg !81
  %8 = load i32, ptr %7, align 4, !dbg !81
  %_4 = zext i32 %6 to i64, !dbg !81
  %9 = trunc nuw i64 %_4 to i1, !dbg !82
  br i1 %9, label %bb4, label %bb3, !dbg !82

bb4:                                              ; preds = %start
  %10 = getelementptr inbounds i8, ptr %extra, i64 4, !dbg !83
  %more = load i32, ptr %10, align 4, !dbg !83
  store i32 %more, ptr %more.dbg.spill, align 4, !dbg !83
    #dbg_declare(ptr %more.dbg.spill, !74, !DIExpression(), !84)
  %_6 = zext i32 %more to i64, !dbg !85
  %11 = call { i64, i1 } @llvm.umul.with.overflow.i64(i64 %"gr\C3\B6\C3\9Fe", i64 %_6), !dbg !86
  %_7.0 = extractvalue { i64, i1 } %11, 0, !dbg !86
  %_7.1 = extractvalue { i64, i1 } %11, 1, !dbg !86
  br i1 %_7.1, label %panic, label %bb5, !dbg !86

bb3:                                              ; preds = %start
  store i64 %"gr\C3\B6\C3\9Fe", ptr %_0, align 8, !dbg !87
  br label %bb6, !dbg !87

bb6:                                              ; preds = %bb5, %bb3
  %12 = load i64, ptr %_0, align 8, !dbg !88
  ret i64 %12, !dbg !88

bb5:                                              ; preds = %bb4
  store i64 %_7.0, ptr %_0, align 8, !dbg !86
  br label %bb6, !dbg !89

panic:                                            ; preds = %bb4
; call core::panicking::panic_const::panic_const_mul_overflow
  call void @_RNvNtNtCsgEmfK2I1SDS_4core9panicking11panic_const24panic_const_mul_overflow(ptr align 8 @alloc_b26c48bb272695f7d9fde38c32d318c4) #3, !dbg !86
  unreachable, !dbg !86

bb2:                                              ; No predecessors!
  unreachable, !dbg !81
}

; core::panicking::panic_const::panic_const_add_overflow
; Function Attrs: cold noinline noreturn nonlazybind uwtable
declare void @_RNvNtNtCsgEmfK2I1SDS_4core9panicking11panic_const24panic_const_add_overflow(ptr align 8) unnamed_addr #1

; Function Attrs: nocallback nocreateundeforpoison nofree nosync nounwind speculatable willreturn memory(none)
declare { i64, i1 } @llvm.umul.with.overflow.i64(i64, i64) #2

; core::panicking::panic_const::panic_const_mul_overflow
; Function Attrs: cold noinline noreturn nonlazybind uwtable
declare void @_RNvNtNtCsgEmfK2I1SDS_4core9panicking11panic_const24panic_const_mul_overflow(ptr align 8) unnamed_addr #1

attributes #0 = { nonlazybind uwtable "probe-stack"="inline-asm" "target-cpu"="x86-64" }
attributes #1 = { cold noinline noreturn nonlazybind uwtable "probe-stack"="inline-asm" "target-cpu"="x86-64" }
attributes #2 = { nocallback nocreateundeforpoison nofree nosync nounwind speculatable willreturn memory(none) }
attributes #3 = { noinline noreturn }
attributes #4 = { inlinehint }

!llvm.module.flags = !{!17, !18, !19, !20}
!llvm.ident = !{!21}
!llvm.dbg.cu = !{!22}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(name: "ONE", linkageName: "_ZN4sums3ONE17h26ba969b6ca66d56E", scope: !2, file: !3, line: 15, type: !4, isLocal: false, isDefinition: true, align: 64)
!2 = !DINamespace(name: "sums", scope: null)
!3 = !DIFile(filename: "sums.rs", directory: ".", checksumkind: CSK_MD5, checksum: "b2370fb20a61fac4a9bdf4fcc2068e77")
!4 = !DICompositeType(tag: DW_TAG_structure_type, name: "&(dyn sums::Weigh + core::marker::Sync)", file: !5, size: 128, align: 64, elements: !6, templateParams: !10, identifier: "b06644cb2748f1a7b5b2fece44d0a453")
!5 = !DIFile(filename: "<unknown>", directory: "")
!6 = !{!7, !11}
!7 = !DIDerivedType(tag: DW_TAG_member, name: "pointer", scope: !4, file: !5, baseType: !8, size: 64, align: 64)
!8 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !9, size: 64, align: 64, dwarfAddressSpace: 0)
!9 = !DICompositeType(tag: DW_TAG_structure_type, name: "(dyn sums::Weigh + core::marker::Sync)", file: !5, align: 8, elements: !10, identifier: "734035c8f628ca3c9af4e092c7be1f3")
!10 = !{}
!11 = !DIDerivedType(tag: DW_TAG_member, name: "vtable", scope: !4, file: !5, baseType: !12, size: 64, align: 64, offset: 64)
!12 = !DIDerivedType(tag: DW_TAG_pointer_type, name: "&[usize; 4]", baseType: !13, size: 64, align: 64, dwarfAddressSpace: 0)
!13 = !DICompositeType(tag: DW_TAG_array_type, baseType: !14, size: 256, align: 64, elements: !15)
!14 = !DIBasicType(name: "usize", size: 64, encoding: DW_ATE_unsigned)
!15 = !{!16}
!16 = !DISubrange(count: 4, lowerBound: 0)
!17 = !{i32 8, !"PIC Level", i32 2}
!18 = !{i32 2, !"RtLibUseGOT", i32 1}
!19 = !{i32 7, !"Dwarf Version", i32 4}
!20 = !{i32 2, !"Debug Info Version", i32 3}
!21 = !{!"rustc version 1.95.0 (59807616e 2026-04-14)"}
!22 = distinct !DICompileUnit(language: DW_LANG_Rust, file: !23, producer: "clang LLVM (rustc version 1.95.0 (59807616e 2026-04-14))", isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, globals: !24, splitDebugInlining: false, nameTableKind: None)
!23 = !DIFile(filename: "sums.rs/@/sums.b34b8ef5f693b1e6-cgu.0", directory: ".")
!24 = !{!0}
!25 = distinct !DISubprogram(name: "weight", linkageName: "_ZN51_$LT$sums..Gr$uf6$$udf$e$u20$as$u20$sums..Weigh$GT$6weight17hdf468a7574b352b8E", scope: !26, file: !3, line: 10, type: !27, scopeLine: 10, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !22, templateParams: !10, retainedNodes: !37)
!26 = !DINamespace(name: "{impl#0}", scope: !2)
!27 = !DISubroutineType(types: !28)
!28 = !{!29, !30}
!29 = !DIBasicType(name: "u64", size: 64, encoding: DW_ATE_unsigned)
!30 = !DIDerivedType(tag: DW_TAG_pointer_type, name: "&sums::Gr\C3\B6\C3\9Fe", baseType: !31, size: 64, align: 64, dwarfAddressSpace: 0)
!31 = !DICompositeType(tag: DW_TAG_structure_type, name: "Gr\C3\B6\C3\9Fe", scope: !2, file: !5, size: 256, align: 128, flags: DIFlagPublic, elements: !32, templateParams: !10, identifier: "d2eed01be6c81cda4ea0f68d5ed3ca43")
!32 = !{!33, !35}
!33 = !DIDerivedType(tag: DW_TAG_member, name: "__0", scope: !31, file: !5, baseType: !34, size: 8, align: 8, offset: 128, flags: DIFlagPublic)
!34 = !DIBasicType(name: "u8", size: 8, encoding: DW_ATE_unsigned)
!35 = !DIDerivedType(tag: DW_TAG_member, name: "__1", scope: !31, file: !5, baseType: !36, size: 128, align: 128, flags: DIFlagPublic)
!36 = !DIBasicType(name: "u128", size: 128, encoding: DW_ATE_unsigned)
!37 = !{!38}
!38 = !DILocalVariable(name: "self", arg: 1, scope: !25, file: !3, line: 10, type: !30)
!39 = !DILocation(line: 10, column: 15, scope: !25)
!40 = !DILocation(line: 11, column: 9, scope: !25)
!41 = !DILocation(line: 11, column: 26, scope: !25)
!42 = !DILocation(line: 11, column: 25, scope: !25)
!43 = !DILocation(line: 12, column: 6, scope: !25)
!44 = distinct !DISubprogram(name: "total", scope: !2, file: !3, line: 18, type: !45, scopeLine: 18, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !22, templateParams: !10, retainedNodes: !69)
!45 = !DISubroutineType(types: !46)
!46 = !{!29, !47, !53}
!47 = !DICompositeType(tag: DW_TAG_structure_type, name: "&dyn sums::Weigh", file: !5, size: 128, align: 64, elements: !48, templateParams: !10, identifier: "f4d95b62a8cc559b8fd0a3e1ac10f38a")
!48 = !{!49, !52}
!49 = !DIDerivedType(tag: DW_TAG_member, name: "pointer", scope: !47, file: !5, baseType: !50, size: 64, align: 64)
!50 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !51, size: 64, align: 64, dwarfAddressSpace: 0)
!51 = !DICompositeType(tag: DW_TAG_structure_type, name: "dyn sums::Weigh", file: !5, align: 8, elements: !10, identifier: "476738851593cd053ce52070ce5ab060")
!52 = !DIDerivedType(tag: DW_TAG_member, name: "vtable", scope: !47, file: !5, baseType: !12, size: 64, align: 64, offset: 64)
!53 = !DICompositeType(tag: DW_TAG_structure_type, name: "Option<u32>", scope: !54, file: !5, size: 64, align: 32, flags: DIFlagPublic, elements: !56, templateParams: !10, identifier: "6f9cf68b0721c153842fac1aca06aca0")
!54 = !DINamespace(name: "option", scope: !55)
!55 = !DINamespace(name: "core", scope: null)
!56 = !{!57}
!57 = !DICompositeType(tag: DW_TAG_variant_part, scope: !53, file: !5, size: 64, align: 32, elements: !58, templateParams: !10, identifier: "52547bc7e29ba4c3a424c45f3b6ad9d5", discriminator: !68)
!58 = !{!59, !64}
!59 = !DIDerivedType(tag: DW_TAG_member, name: "None", scope: !57, file: !5, baseType: !60, size: 64, align: 32, extraData: i32 0)
!60 = !DICompositeType(tag: DW_TAG_structure_type, name: "None", scope: !53, file: !5, size: 64, align: 32, flags: DIFlagPublic, elements: !10, templateParams: !61, identifier: "2d35c67b0b954dbe72d9ec7c545db516")
!61 = !{!62}
!62 = !DITemplateTypeParameter(name: "T", type: !63)
!63 = !DIBasicType(name: "u32", size: 32, encoding: DW_ATE_unsigned)
!64 = !DIDerivedType(tag: DW_TAG_member, name: "Some", scope: !57, file: !5, baseType: !65, size: 64, align: 32, extraData: i32 1)
!65 = !DICompositeType(tag: DW_TAG_structure_type, name: "Some", scope: !53, file: !5, size: 64, align: 32, flags: DIFlagPublic, elements: !66, templateParams: !61, identifier: "8398ebe1588ef464fb4c1616d021a5e8")
!66 = !{!67}
!67 = !DIDerivedType(tag: DW_TAG_member, name: "__0", scope: !65, file: !5, baseType: !63, size: 32, align: 32, offset: 32, flags: DIFlagPublic)
!68 = !DIDerivedType(tag: DW_TAG_member, scope: !53, file: !5, baseType: !63, size: 32, align: 32, flags: DIFlagArtificial)
!69 = !{!70, !71, !72, !74}
!70 = !DILocalVariable(name: "item", arg: 1, scope: !44, file: !3, line: 18, type: !47)
!71 = !DILocalVariable(name: "extra", arg: 2, scope: !44, file: !3, line: 18, type: !53)
!72 = !DILocalVariable(name: "gr\C3\B6\C3\9Fe", scope: !73, file: !3, line: 19, type: !29, align: 64)
!73 = distinct !DILexicalBlock(scope: !44, file: !3, line: 19, column: 5)
!74 = !DILocalVariable(name: "more", scope: !75, file: !3, line: 21, type: !63, align: 32)
!75 = distinct !DILexicalBlock(scope: !73, file: !3, line: 21, column: 9)
!76 = !DILocation(line: 18, column: 14, scope: !44)
!77 = !DILocation(line: 18, column: 32, scope: !44)
!78 = !DILocation(line: 19, column: 19, scope: !44)
!79 = !DILocation(line: 19, column: 24, scope: !44)
!80 = !DILocation(line: 19, column: 9, scope: !73)
!81 = !DILocation(line: 20, column: 11, scope: !73)
!82 = !DILocation(line: 20, column: 5, scope: !73)
!83 = !DILocation(line: 21, column: 14, scope: !73)
!84 = !DILocation(line: 21, column: 14, scope: !75)
!85 = !DILocation(line: 21, column: 33, scope: !75)
!86 = !DILocation(line: 21, column: 23, scope: !75)
!87 = !DILocation(line: 22, column: 17, scope: !73)
!88 = !DILocation(line: 24, column: 2, scope: !44)
!89 = !DILocation(line: 21, column: 43, scope: !73)
