; ModuleID = 'animals.cpp'
source_filename = "animals.cpp"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

$_ZNK4Bird4legsEv = comdat any

$_ZN6AnimalD2Ev = comdat any

$_ZN4BirdD0Ev = comdat any

$_ZTV4Bird = comdat any

$_ZTI4Bird = comdat any

$_ZTS4Bird = comdat any

$_ZTI6Animal = comdat any

$_ZTS6Animal = comdat any

@_ZTV4Bird = linkonce_odr dso_local unnamed_addr constant { [5 x ptr] } { [5 x ptr] [ptr null, ptr @_ZTI4Bird, ptr @_ZNK4Bird4legsEv, ptr @_ZN6AnimalD2Ev, ptr @_ZN4BirdD0Ev] }, comdat, align 8, !dbg !0
@_ZTIi = external constant ptr
@_ZTI4Bird = linkonce_odr dso_local constant { ptr, ptr, ptr } { ptr getelementptr inbounds (ptr, ptr @_ZTVN10__cxxabiv120__si_class_type_infoE, i64 2), ptr @_ZTS4Bird, ptr @_ZTI6Animal }, comdat, align 8
@_ZTVN10__cxxabiv120__si_class_type_infoE = external global [0 x ptr]
@_ZTS4Bird = linkonce_odr dso_local constant [6 x i8] c"4Bird\00", comdat, align 1
@_ZTI6Animal = linkonce_odr dso_local constant { ptr, ptr } { ptr getelementptr inbounds (ptr, ptr @_ZTVN10__cxxabiv117__class_type_infoE, i64 2), ptr @_ZTS6Animal }, comdat, align 8
@_ZTVN10__cxxabiv117__class_type_infoE = external global [0 x ptr]
@_ZTS6Animal = linkonce_odr dso_local constant [8 x i8] c"6Animal\00", comdat, align 1

@_ZN4BirdC1Ev = dso_local unnamed_addr alias void (ptr), ptr @_ZN4BirdC2Ev

; Function Attrs: mustprogress nofree norecurse nosync nounwind willreturn memory(argmem: write) uwtable
define dso_local void @_ZN4BirdC2Ev(ptr noundef nonnull writeonly align 8 captures(none) dereferenceable(8) initializes((0, 8)) %0) unnamed_addr #0 align 2 !dbg !50 {
    #dbg_value(ptr %0, !52, !DIExpression(), !54)
  store ptr getelementptr inbounds nuw inrange(-16, 24) (i8, ptr @_ZTV4Bird, i64 16), ptr %0, align 8, !dbg !55, !tbaa !56
  ret void, !dbg !58
}

; Function Attrs: mustprogress uwtable
define dso_local noundef i32 @_Z10count_legsv() local_unnamed_addr #1 personality ptr @__gxx_personality_v0 !dbg !59 {
  %1 = tail call noalias noundef nonnull dereferenceable(8) ptr @_Znwm(i64 noundef 8) #8, !dbg !64, !heapallocsite !27
    #dbg_value(ptr %1, !52, !DIExpression(), !65)
  store ptr getelementptr inbounds nuw inrange(-16, 24) (i8, ptr @_ZTV4Bird, i64 16), ptr %1, align 8, !dbg !67, !tbaa !56
    #dbg_value(ptr %1, !61, !DIExpression(), !68)
  invoke void @_Z4feedP6Animal(ptr noundef nonnull %1)
          to label %11 unwind label %2, !dbg !69

2:                                                ; preds = %0
  %3 = landingpad { ptr, i32 }
          cleanup
          catch ptr @_ZTIi, !dbg !71
  %4 = extractvalue { ptr, i32 } %3, 1, !dbg !71
  %5 = tail call i32 @llvm.eh.typeid.for.p0(ptr nonnull @_ZTIi) #9, !dbg !72
  %6 = icmp eq i32 %4, %5, !dbg !72
  br i1 %6, label %7, label %17, !dbg !72

7:                                                ; preds = %2
  %8 = extractvalue { ptr, i32 } %3, 0, !dbg !71
  %9 = tail call ptr @__cxa_begin_catch(ptr %8) #9, !dbg !72
  %10 = load i32, ptr %9, align 4, !dbg !73, !tbaa !46
    #dbg_value(i32 %10, !63, !DIExpression(), !68)
  tail call void @__cxa_end_catch() #9, !dbg !74
  br label %15

11:                                               ; preds = %0
  %12 = load ptr, ptr %1, align 8, !dbg !76, !tbaa !56
  %13 = load ptr, ptr %12, align 8, !dbg !76
  %14 = tail call noundef i32 %13(ptr noundef nonnull align 8 dereferenceable(8) %1), !dbg !77
  br label %15, !dbg !78

15:                                               ; preds = %11, %7
  %16 = phi i32 [ %14, %11 ], [ %10, %7 ], !dbg !68
  ret i32 %16, !dbg !79

17:                                               ; preds = %2
  resume { ptr, i32 } %3, !dbg !80
}

; Function Attrs: nobuiltin allocsize(0)
declare !dbg !81 noundef nonnull ptr @_Znwm(i64 noundef) local_unnamed_addr #2

declare i32 @__gxx_personality_v0(...)

; Function Attrs: nobuiltin nounwind
declare !dbg !85 void @_ZdlPvm(ptr noundef, i64 noundef) local_unnamed_addr #3

declare !dbg !88 void @_Z4feedP6Animal(ptr noundef) local_unnamed_addr #4

; Function Attrs: nofree nosync nounwind memory(none)
declare i32 @llvm.eh.typeid.for.p0(ptr) #5

declare ptr @__cxa_begin_catch(ptr) local_unnamed_addr

declare void @__cxa_end_catch() local_unnamed_addr

; Function Attrs: mustprogress nounwind uwtable
define linkonce_odr dso_local noundef i32 @_ZNK4Bird4legsEv(ptr noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #6 comdat align 2 !dbg !91 {
    #dbg_value(ptr %0, !93, !DIExpression(), !95)
  ret i32 2, !dbg !96
}

; Function Attrs: mustprogress nounwind uwtable
define linkonce_odr dso_local void @_ZN6AnimalD2Ev(ptr noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #6 comdat align 2 !dbg !97 {
    #dbg_value(ptr %0, !99, !DIExpression(), !100)
  ret void, !dbg !101
}

; Function Attrs: inlinehint mustprogress nounwind uwtable
define linkonce_odr dso_local void @_ZN4BirdD0Ev(ptr noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #7 comdat align 2 !dbg !102 {
    #dbg_value(ptr %0, !105, !DIExpression(), !106)
  tail call void @_ZdlPvm(ptr noundef nonnull %0, i64 noundef 8) #10, !dbg !107
  ret void, !dbg !108
}

attributes #0 = { mustprogress nofree norecurse nosync nounwind willreturn memory(argmem: write) uwtable "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { mustprogress uwtable "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { nobuiltin allocsize(0) "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #3 = { nobuiltin nounwind "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #4 = { "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #5 = { nofree nosync nounwind memory(none) }
attributes #6 = { mustprogress nounwind uwtable "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #7 = { inlinehint mustprogress nounwind uwtable "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #8 = { builtin allocsize(0) }
attributes #9 = { nounwind }
attributes #10 = { builtin nounwind }

!llvm.dbg.cu = !{!2}
!llvm.module.flags = !{!39, !40, !41, !42, !43, !44, !45}
!llvm.errno.tbaa = !{!46}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(name: "_vtable$", linkageName: "_ZTV4Bird", scope: !2, file: !3, type: !7, isLocal: false, isDefinition: true, declaration: !26, align: 64)
!2 = distinct !DICompileUnit(language: DW_LANG_C_plus_plus_14, file: !3, isOptimized: true, runtimeVersion: 0, emissionKind: FullDebug, globals: !4, splitDebugInlining: false, nameTableKind: None)
!3 = !DIFile(filename: "animals.cpp", directory: ".", checksumkind: CSK_MD5, checksum: "c4f957a1ca95d153fb3ae4c1d4ebbfcf")
!4 = !{!0, !5}
!5 = !DIGlobalVariableExpression(var: !6, expr: !DIExpression())
!6 = distinct !DIGlobalVariable(name: "_vtable$", linkageName: "_ZTV6Animal", scope: !2, file: !3, type: !7, isLocal: false, isDefinition: true, declaration: !8, align: 64)
!7 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: null, size: 64)
!8 = !DIDerivedType(tag: DW_TAG_variable, name: "_vtable$", scope: !9, file: !3, baseType: !7, flags: DIFlagPrivate | DIFlagArtificial | DIFlagStaticMember)
!9 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "Animal", file: !3, line: 1, size: 64, flags: DIFlagTypePassByReference | DIFlagNonTrivial, elements: !10, vtableHolder: !9, identifier: "_ZTS6Animal")
!10 = !{!11, !17, !22}
!11 = !DIDerivedType(tag: DW_TAG_member, name: "_vptr$Animal", scope: !3, file: !3, baseType: !12, size: 64, flags: DIFlagArtificial)
!12 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !13, size: 64)
!13 = !DIDerivedType(tag: DW_TAG_pointer_type, name: "__vtbl_ptr_type", baseType: !14, size: 64)
!14 = !DISubroutineType(types: !15)
!15 = !{!16}
!16 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!17 = !DISubprogram(name: "legs", linkageName: "_ZNK6Animal4legsEv", scope: !9, file: !3, line: 2, type: !18, scopeLine: 2, containingType: !9, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagPureVirtual | DISPFlagOptimized)
!18 = !DISubroutineType(types: !19)
!19 = !{!16, !20}
!20 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !21, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!21 = !DIDerivedType(tag: DW_TAG_const_type, baseType: !9)
!22 = !DISubprogram(name: "~Animal", linkageName: "_ZN6AnimalD4Ev", scope: !9, file: !3, line: 3, type: !23, scopeLine: 3, containingType: !9, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagVirtual | DISPFlagOptimized)
!23 = !DISubroutineType(types: !24)
!24 = !{null, !25}
!25 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !9, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!26 = !DIDerivedType(tag: DW_TAG_variable, name: "_vtable$", scope: !27, file: !3, baseType: !7, flags: DIFlagPrivate | DIFlagArtificial | DIFlagStaticMember)
!27 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "Bird", file: !3, line: 6, size: 64, flags: DIFlagTypePassByReference | DIFlagNonTrivial, elements: !28, vtableHolder: !9, identifier: "_ZTS4Bird")
!28 = !{!29, !30, !34}
!29 = !DIDerivedType(tag: DW_TAG_inheritance, scope: !27, baseType: !9, extraData: i32 0)
!30 = !DISubprogram(name: "Bird", linkageName: "_ZN4BirdC4Ev", scope: !27, file: !3, line: 7, type: !31, scopeLine: 7, flags: DIFlagPrototyped, spFlags: DISPFlagOptimized)
!31 = !DISubroutineType(types: !32)
!32 = !{null, !33}
!33 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !27, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!34 = !DISubprogram(name: "legs", linkageName: "_ZNK4Bird4legsEv", scope: !27, file: !3, line: 8, type: !35, scopeLine: 8, containingType: !27, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagVirtual | DISPFlagOptimized)
!35 = !DISubroutineType(types: !36)
!36 = !{!16, !37}
!37 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !38, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!38 = !DIDerivedType(tag: DW_TAG_const_type, baseType: !27)
!39 = !{i32 7, !"Dwarf Version", i32 5}
!40 = !{i32 2, !"Debug Info Version", i32 3}
!41 = !{i32 1, !"wchar_size", i32 4}
!42 = !{i32 8, !"PIC Level", i32 2}
!43 = !{i32 7, !"PIE Level", i32 2}
!44 = !{i32 7, !"uwtable", i32 2}
!45 = !{i32 7, !"debug-info-assignment-tracking", i1 true}
!46 = !{!47, !47, i64 0}
!47 = !{!"int", !48, i64 0}
!48 = !{!"omnipotent char", !49, i64 0}
!49 = !{!"Simple C++ TBAA"}
!50 = distinct !DISubprogram(name: "Bird", linkageName: "_ZN4BirdC2Ev", scope: !27, file: !3, line: 11, type: !31, scopeLine: 11, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, declaration: !30, retainedNodes: !51, keyInstructions: true)
!51 = !{!52}
!52 = !DILocalVariable(name: "this", arg: 1, scope: !50, type: !53, flags: DIFlagArtificial | DIFlagObjectPointer)
!53 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !27, size: 64)
!54 = !DILocation(line: 0, scope: !50)
!55 = !DILocation(line: 11, column: 14, scope: !50)
!56 = !{!57, !57, i64 0}
!57 = !{!"vtable pointer", !49, i64 0}
!58 = !DILocation(line: 11, column: 15, scope: !50, atomGroup: 1, atomRank: 1)
!59 = distinct !DISubprogram(name: "count_legs", linkageName: "_Z10count_legsv", scope: !3, file: !3, line: 15, type: !14, scopeLine: 15, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, retainedNodes: !60, keyInstructions: true)
!60 = !{!61, !63}
!61 = !DILocalVariable(name: "bird", scope: !59, file: !3, line: 16, type: !62)
!62 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !9, size: 64)
!63 = !DILocalVariable(name: "hunger", scope: !59, file: !3, line: 19, type: !16)
!64 = !DILocation(line: 16, column: 18, scope: !59, atomGroup: 1, atomRank: 2)
!65 = !DILocation(line: 0, scope: !50, inlinedAt: !66)
!66 = distinct !DILocation(line: 16, column: 22, scope: !59)
!67 = !DILocation(line: 11, column: 14, scope: !50, inlinedAt: !66)
!68 = !DILocation(line: 0, scope: !59)
!69 = !DILocation(line: 18, column: 5, scope: !70)
!70 = distinct !DILexicalBlock(scope: !59, file: !3, line: 17, column: 7)
!71 = !DILocation(line: 23, column: 1, scope: !70)
!72 = !DILocation(line: 19, column: 3, scope: !70)
!73 = !DILocation(line: 19, column: 3, scope: !70, atomGroup: 2, atomRank: 2)
!74 = !DILocation(line: 21, column: 3, scope: !75)
!75 = distinct !DILexicalBlock(scope: !59, file: !3, line: 19, column: 24)
!76 = !DILocation(line: 22, column: 16, scope: !59)
!77 = !DILocation(line: 22, column: 16, scope: !59, atomGroup: 4, atomRank: 2)
!78 = !DILocation(line: 22, column: 3, scope: !59, atomGroup: 4, atomRank: 1)
!79 = !DILocation(line: 23, column: 1, scope: !59, atomGroup: 5, atomRank: 1)
!80 = !DILocation(line: 23, column: 1, scope: !59)
!81 = !DISubprogram(name: "operator new", linkageName: "_Znwm", scope: !3, file: !3, type: !82, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagOptimized)
!82 = !DISubroutineType(types: !83)
!83 = !{!7, !84}
!84 = !DIBasicType(name: "unsigned long", size: 64, encoding: DW_ATE_unsigned)
!85 = !DISubprogram(name: "operator delete", linkageName: "_ZdlPvm", scope: !3, file: !3, type: !86, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagOptimized)
!86 = !DISubroutineType(types: !87)
!87 = !{null, !7, !84}
!88 = !DISubprogram(name: "feed", linkageName: "_Z4feedP6Animal", scope: !3, file: !3, line: 13, type: !89, flags: DIFlagPrototyped, spFlags: DISPFlagOptimized)
!89 = !DISubroutineType(types: !90)
!90 = !{null, !62}
!91 = distinct !DISubprogram(name: "legs", linkageName: "_ZNK4Bird4legsEv", scope: !27, file: !3, line: 8, type: !35, scopeLine: 8, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, declaration: !34, retainedNodes: !92, keyInstructions: true)
!92 = !{!93}
!93 = !DILocalVariable(name: "this", arg: 1, scope: !91, type: !94, flags: DIFlagArtificial | DIFlagObjectPointer)
!94 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !38, size: 64)
!95 = !DILocation(line: 0, scope: !91)
!96 = !DILocation(line: 8, column: 31, scope: !91, atomGroup: 1, atomRank: 1)
!97 = distinct !DISubprogram(name: "~Animal", linkageName: "_ZN6AnimalD2Ev", scope: !9, file: !3, line: 3, type: !23, scopeLine: 3, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, declaration: !22, retainedNodes: !98, keyInstructions: true)
!98 = !{!99}
!99 = !DILocalVariable(name: "this", arg: 1, scope: !97, type: !62, flags: DIFlagArtificial | DIFlagObjectPointer)
!100 = !DILocation(line: 0, scope: !97)
!101 = !DILocation(line: 3, column: 22, scope: !97, atomGroup: 1, atomRank: 1)
!102 = distinct !DISubprogram(name: "~Bird", linkageName: "_ZN4BirdD0Ev", scope: !27, file: !3, line: 6, type: !31, scopeLine: 6, flags: DIFlagArtificial | DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !2, declaration: !103, retainedNodes: !104, keyInstructions: true)
!103 = !DISubprogram(name: "~Bird", linkageName: "_ZN4BirdD4Ev", scope: !27, type: !31, containingType: !27, virtualIndex: 0, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagVirtual | DISPFlagOptimized)
!104 = !{!105}
!105 = !DILocalVariable(name: "this", arg: 1, scope: !102, type: !53, flags: DIFlagArtificial | DIFlagObjectPointer)
!106 = !DILocation(line: 0, scope: !102)
!107 = !DILocation(line: 6, column: 8, scope: !102)
!108 = !DILocation(line: 6, column: 8, scope: !102, atomGroup: 1, atomRank: 1)
