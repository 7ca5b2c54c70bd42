; ModuleID = 'animals.cpp'
source_filename = "animals.cpp"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.Bird = type { %struct.Animal }
%struct.Animal = type { i32 (...)** }

$_ZNK4Bird4legsEv = comdat any

$_ZN4BirdD0Ev = comdat any

$_ZN6AnimalD2Ev = comdat any

$_ZTV4Bird = comdat any

$_ZTS4Bird = comdat any

$_ZTS6Animal = comdat any

$_ZTI6Animal = comdat any

$_ZTI4Bird = comdat any

@_ZTV4Bird = linkonce_odr dso_local unnamed_addr constant { [5 x i8*] } { [5 x i8*] [i8* null, i8* bitcast ({ i8*, i8*, i8* }* @_ZTI4Bird to i8*), i8* bitcast (i32 (%struct.Bird*)* @_ZNK4Bird4legsEv to i8*), i8* bitcast (void (%struct.Animal*)* @_ZN6AnimalD2Ev to i8*), i8* bitcast (void (%struct.Bird*)* @_ZN4BirdD0Ev to i8*)] }, comdat, align 8
@_ZTIi = external constant i8*
@_ZTVN10__cxxabiv120__si_class_type_infoE = external global i8*
@_ZTS4Bird = linkonce_odr dso_local constant [6 x i8] c"4Bird\00", comdat, align 1
@_ZTVN10__cxxabiv117__class_type_infoE = external global i8*
@_ZTS6Animal = linkonce_odr dso_local constant [8 x i8] c"6Animal\00", comdat, align 1
@_ZTI6Animal = linkonce_odr dso_local constant { i8*, i8* } { i8* bitcast (i8** getelementptr inbounds (i8*, i8** @_ZTVN10__cxxabiv117__class_type_infoE, i64 2) to i8*), i8* getelementptr inbounds ([8 x i8], [8 x i8]* @_ZTS6Animal, i32 0, i32 0) }, comdat, align 8
@_ZTI4Bird = linkonce_odr dso_local constant { i8*, i8*, i8* } { i8* bitcast (i8** getelementptr inbounds (i8*, i8** @_ZTVN10__cxxabiv120__si_class_type_infoE, i64 2) to i8*), i8* getelementptr inbounds ([6 x i8], [6 x i8]* @_ZTS4Bird, i32 0, i32 0), i8* bitcast ({ i8*, i8* }* @_ZTI6Animal to i8*) }, comdat, align 8

@_ZN4BirdC1Ev = dso_local unnamed_addr alias void (%struct.Bird*), void (%struct.Bird*)* @_ZN4BirdC2Ev

; Function Attrs: mustprogress nofree norecurse nosync nounwind uwtable willreturn writeonly
define dso_local void @_ZN4BirdC2Ev(%struct.Bird* nocapture noundef nonnull writeonly align 8 dereferenceable(8) %0) unnamed_addr #0 align 2 !dbg !38 {
  call void @llvm.dbg.value(metadata %struct.Bird* %0, metadata !40, metadata !DIExpression()), !dbg !42
  %2 = getelementptr inbounds %struct.Bird, %struct.Bird* %0, i64 0, i32 0, i32 0, !dbg !43
  store i32 (...)** bitcast (i8** getelementptr inbounds ({ [5 x i8*] }, { [5 x i8*] }* @_ZTV4Bird, i64 0, inrange i32 0, i64 2) to i32 (...)**), i32 (...)*** %2, align 8, !dbg !43, !tbaa !44
  ret void, !dbg !47
}

; Function Attrs: mustprogress uwtable
define dso_local noundef i32 @_Z10count_legsv() local_unnamed_addr #1 personality i8* bitcast (i32 (...)* @__gxx_personality_v0 to i8*) !dbg !48 {
  %1 = tail call noalias noundef nonnull dereferenceable(8) i8* @_Znwm(i64 noundef 8) #10, !dbg !53, !heapallocsite !3
  %2 = bitcast i8* %1 to %struct.Bird*, !dbg !53
  call void @llvm.dbg.value(metadata %struct.Bird* %2, metadata !40, metadata !DIExpression()), !dbg !54
  %3 = getelementptr inbounds %struct.Bird, %struct.Bird* %2, i64 0, i32 0, i32 0, !dbg !56
  store i32 (...)** bitcast (i8** getelementptr inbounds ({ [5 x i8*] }, { [5 x i8*] }* @_ZTV4Bird, i64 0, inrange i32 0, i64 2) to i32 (...)**), i32 (...)*** %3, align 8, !dbg !56, !tbaa !44
  %4 = getelementptr %struct.Bird, %struct.Bird* %2, i64 0, i32 0, !dbg !53
  call void @llvm.dbg.value(metadata %struct.Animal* %4, metadata !50, metadata !DIExpression()), !dbg !57
  invoke void @_Z4feedP6Animal(%struct.Animal* noundef nonnull %4)
          to label %15 unwind label %5, !dbg !58

5:                                                ; preds = %0
  %6 = landingpad { i8*, i32 }
          cleanup
          catch i8* bitcast (i8** @_ZTIi to i8*), !dbg !60
  %7 = extractvalue { i8*, i32 } %6, 1, !dbg !60
  %8 = tail call i32 @llvm.eh.typeid.for(i8* bitcast (i8** @_ZTIi to i8*)) #11, !dbg !61
  %9 = icmp eq i32 %7, %8, !dbg !61
  br i1 %9, label %10, label %22, !dbg !61

10:                                               ; preds = %5
  %11 = extractvalue { i8*, i32 } %6, 0, !dbg !60
  %12 = tail call i8* @__cxa_begin_catch(i8* %11) #11, !dbg !61
  %13 = bitcast i8* %12 to i32*, !dbg !61
  %14 = load i32, i32* %13, align 4, !dbg !61, !tbaa !62
  call void @llvm.dbg.value(metadata i32 %14, metadata !52, metadata !DIExpression()), !dbg !57
  tail call void @__cxa_end_catch() #11, !dbg !65
  br label %20

15:                                               ; preds = %0
  %16 = bitcast i8* %1 to i32 (%struct.Animal*)***, !dbg !67
  %17 = load i32 (%struct.Animal*)**, i32 (%struct.Animal*)*** %16, align 8, !dbg !67, !tbaa !44
  %18 = load i32 (%struct.Animal*)*, i32 (%struct.Animal*)** %17, align 8, !dbg !67
  %19 = tail call noundef i32 %18(%struct.Animal* noundef nonnull align 8 dereferenceable(8) %4), !dbg !67
  br label %20, !dbg !68

20:                                               ; preds = %15, %10
  %21 = phi i32 [ %19, %15 ], [ %14, %10 ], !dbg !57
  ret i32 %21, !dbg !69

22:                                               ; preds = %5
  resume { i8*, i32 } %6, !dbg !69
}

; Function Attrs: nobuiltin allocsize(0)
declare noundef nonnull i8* @_Znwm(i64 noundef) local_unnamed_addr #2

declare i32 @__gxx_personality_v0(...)

; Function Attrs: nobuiltin nounwind
declare void @_ZdlPv(i8* noundef) local_unnamed_addr #3

declare !dbg !70 void @_Z4feedP6Animal(%struct.Animal* noundef) local_unnamed_addr #4

; Function Attrs: nofree nosync nounwind readnone
declare i32 @llvm.eh.typeid.for(i8*) #5

declare i8* @__cxa_begin_catch(i8*) local_unnamed_addr

declare void @__cxa_end_catch() local_unnamed_addr

; Function Attrs: mustprogress nounwind uwtable
define linkonce_odr dso_local noundef i32 @_ZNK4Bird4legsEv(%struct.Bird* noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #6 comdat align 2 !dbg !74 {
  call void @llvm.dbg.value(metadata %struct.Bird* %0, metadata !76, metadata !DIExpression()), !dbg !78
  ret i32 2, !dbg !79
}

; Function Attrs: inlinehint nounwind uwtable
define linkonce_odr dso_local void @_ZN4BirdD0Ev(%struct.Bird* noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #7 comdat align 2 !dbg !80 {
  call void @llvm.dbg.value(metadata %struct.Bird* %0, metadata !83, metadata !DIExpression()), !dbg !84
  %2 = bitcast %struct.Bird* %0 to i8*, !dbg !85
  tail call void @_ZdlPv(i8* noundef nonnull %2) #12, !dbg !85
  ret void, !dbg !85
}

; Function Attrs: nounwind uwtable
define linkonce_odr dso_local void @_ZN6AnimalD2Ev(%struct.Animal* noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #8 comdat align 2 !dbg !86 {
  call void @llvm.dbg.value(metadata %struct.Animal* %0, metadata !88, metadata !DIExpression()), !dbg !89
  ret void, !dbg !90
}

; Function Attrs: nofree nosync nounwind readnone speculatable willreturn
declare void @llvm.dbg.value(metadata, metadata, metadata) #9

attributes #0 = { mustprogress nofree norecurse nosync nounwind uwtable willreturn writeonly "frame-pointer"="none" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { mustprogress uwtable "frame-pointer"="none" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { nobuiltin allocsize(0) "frame-pointer"="none" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #3 = { nobuiltin nounwind "frame-pointer"="none" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #4 = { "frame-pointer"="none" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #5 = { nofree nosync nounwind readnone }
attributes #6 = { mustprogress nounwind uwtable "frame-pointer"="none" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #7 = { inlinehint nounwind uwtable "frame-pointer"="none" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #8 = { nounwind uwtable "frame-pointer"="none" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #9 = { nofree nosync nounwind readnone speculatable willreturn }
attributes #10 = { builtin allocsize(0) }
attributes #11 = { nounwind }
attributes #12 = { builtin nounwind }

!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!32, !33, !34, !35, !36, !37}

!0 = distinct !DICompileUnit(language: DW_LANG_C_plus_plus_14, file: !1, isOptimized: true, runtimeVersion: 0, emissionKind: FullDebug, retainedTypes: !2, splitDebugInlining: false, nameTableKind: None)
!1 = !DIFile(filename: "animals.cpp", directory: ".", checksumkind: CSK_MD5, checksum: "c4f957a1ca95d153fb3ae4c1d4ebbfcf")
!2 = !{!3, !6}
!3 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "Bird", file: !1, line: 6, size: 64, flags: DIFlagTypePassByReference | DIFlagNonTrivial, elements: !4, vtableHolder: !6, identifier: "_ZTS4Bird")
!4 = !{!5, !23, !27}
!5 = !DIDerivedType(tag: DW_TAG_inheritance, scope: !3, baseType: !6, extraData: i32 0)
!6 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "Animal", file: !1, line: 1, size: 64, flags: DIFlagTypePassByReference | DIFlagNonTrivial, elements: !7, vtableHolder: !6, identifier: "_ZTS6Animal")
!7 = !{!8, !14, !19}
!8 = !DIDerivedType(tag: DW_TAG_member, name: "_vptr$Animal", scope: !1, file: !1, baseType: !9, size: 64, flags: DIFlagArtificial)
!9 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !10, size: 64)
!10 = !DIDerivedType(tag: DW_TAG_pointer_type, name: "__vtbl_ptr_type", baseType: !11, size: 64)
!11 = !DISubroutineType(types: !12)
!12 = !{!13}
!13 = !DIBasicType(name: "int", size: 32, encoding: DW_ATE_signed)
!14 = !DISubprogram(name: "legs", linkageName: "_ZNK6Animal4legsEv", scope: !6, file: !1, line: 2, type: !15, scopeLine: 2, containingType: !6, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagPureVirtual | DISPFlagOptimized)
!15 = !DISubroutineType(types: !16)
!16 = !{!13, !17}
!17 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !18, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!18 = !DIDerivedType(tag: DW_TAG_const_type, baseType: !6)
!19 = !DISubprogram(name: "~Animal", scope: !6, file: !1, line: 3, type: !20, scopeLine: 3, containingType: !6, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagVirtual | DISPFlagOptimized)
!20 = !DISubroutineType(types: !21)
!21 = !{null, !22}
!22 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !6, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!23 = !DISubprogram(name: "Bird", scope: !3, file: !1, line: 7, type: !24, scopeLine: 7, flags: DIFlagPrototyped, spFlags: DISPFlagOptimized)
!24 = !DISubroutineType(types: !25)
!25 = !{null, !26}
!26 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !3, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!27 = !DISubprogram(name: "legs", linkageName: "_ZNK4Bird4legsEv", scope: !3, file: !1, line: 8, type: !28, scopeLine: 8, containingType: !3, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagVirtual | DISPFlagOptimized)
!28 = !DISubroutineType(types: !29)
!29 = !{!13, !30}
!30 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !31, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!31 = !DIDerivedType(tag: DW_TAG_const_type, baseType: !3)
!32 = !{i32 7, !"Dwarf Version", i32 5}
!33 = !{i32 2, !"Debug Info Version", i32 3}
!34 = !{i32 1, !"wchar_size", i32 4}
!35 = !{i32 7, !"PIC Level", i32 2}
!36 = !{i32 7, !"PIE Level", i32 2}
!37 = !{i32 7, !"uwtable", i32 1}
!38 = distinct !DISubprogram(name: "Bird", linkageName: "_ZN4BirdC2Ev", scope: !3, file: !1, line: 11, type: !24, scopeLine: 11, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !0, declaration: !23, retainedNodes: !39)
!39 = !{!40}
!40 = !DILocalVariable(name: "this", arg: 1, scope: !38, type: !41, flags: DIFlagArtificial | DIFlagObjectPointer)
!41 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !3, size: 64)
!42 = !DILocation(line: 0, scope: !38)
!43 = !DILocation(line: 11, column: 14, scope: !38)
!44 = !{!45, !45, i64 0}
!45 = !{!"vtable pointer", !46, i64 0}
!46 = !{!"Simple C++ TBAA"}
!47 = !DILocation(line: 11, column: 15, scope: !38)
!48 = distinct !DISubprogram(name: "count_legs", linkageName: "_Z10count_legsv", scope: !1, file: !1, line: 15, type: !11, scopeLine: 15, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !0, retainedNodes: !49)
!49 = !{!50, !52}
!50 = !DILocalVariable(name: "bird", scope: !48, file: !1, line: 16, type: !51)
!51 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !6, size: 64)
!52 = !DILocalVariable(name: "hunger", scope: !48, file: !1, line: 19, type: !13)
!53 = !DILocation(line: 16, column: 18, scope: !48)
!54 = !DILocation(line: 0, scope: !38, inlinedAt: !55)
!55 = distinct !DILocation(line: 16, column: 22, scope: !48)
!56 = !DILocation(line: 11, column: 14, scope: !38, inlinedAt: !55)
!57 = !DILocation(line: 0, scope: !48)
!58 = !DILocation(line: 18, column: 5, scope: !59)
!59 = distinct !DILexicalBlock(scope: !48, file: !1, line: 17, column: 7)
!60 = !DILocation(line: 23, column: 1, scope: !59)
!61 = !DILocation(line: 19, column: 3, scope: !59)
!62 = !{!63, !63, i64 0}
!63 = !{!"int", !64, i64 0}
!64 = !{!"omnipotent char", !46, i64 0}
!65 = !DILocation(line: 21, column: 3, scope: !66)
!66 = distinct !DILexicalBlock(scope: !48, file: !1, line: 19, column: 24)
!67 = !DILocation(line: 22, column: 16, scope: !48)
!68 = !DILocation(line: 22, column: 3, scope: !48)
!69 = !DILocation(line: 23, column: 1, scope: !48)
!70 = !DISubprogram(name: "feed", linkageName: "_Z4feedP6Animal", scope: !1, file: !1, line: 13, type: !71, flags: DIFlagPrototyped, spFlags: DISPFlagOptimized, retainedNodes: !73)
!71 = !DISubroutineType(types: !72)
!72 = !{null, !51}
!73 = !{}
!74 = distinct !DISubprogram(name: "legs", linkageName: "_ZNK4Bird4legsEv", scope: !3, file: !1, line: 8, type: !28, scopeLine: 8, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !0, declaration: !27, retainedNodes: !75)
!75 = !{!76}
!76 = !DILocalVariable(name: "this", arg: 1, scope: !74, type: !77, flags: DIFlagArtificial | DIFlagObjectPointer)
!77 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !31, size: 64)
!78 = !DILocation(line: 0, scope: !74)
!79 = !DILocation(line: 8, column: 31, scope: !74)
!80 = distinct !DISubprogram(name: "~Bird", linkageName: "_ZN4BirdD0Ev", scope: !3, file: !1, line: 6, type: !24, scopeLine: 6, flags: DIFlagArtificial | DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !0, declaration: !81, retainedNodes: !82)
!81 = !DISubprogram(name: "~Bird", scope: !3, type: !24, containingType: !3, virtualIndex: 0, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagVirtual | DISPFlagOptimized)
!82 = !{!83}
!83 = !DILocalVariable(name: "this", arg: 1, scope: !80, type: !41, flags: DIFlagArtificial | DIFlagObjectPointer)
!84 = !DILocation(line: 0, scope: !80)
!85 = !DILocation(line: 6, column: 8, scope: !80)
!86 = distinct !DISubprogram(name: "~Animal", linkageName: "_ZN6AnimalD2Ev", scope: !6, file: !1, line: 3, type: !20, scopeLine: 3, flags: DIFlagPrototyped | DIFlagAllCallsDescribed, spFlags: DISPFlagDefinition | DISPFlagOptimized, unit: !0, declaration: !19, retainedNodes: !87)
!87 = !{!88}
!88 = !DILocalVariable(name: "this", arg: 1, scope: !86, type: !51, flags: DIFlagArtificial | DIFlagObjectPointer)
!89 = !DILocation(line: 0, scope: !86)
!90 = !DILocation(line: 3, column: 22, scope: !86)
