; ModuleID = 'animals.cpp'
source_filename = "animals.cpp"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

%struct.Bird = type { %struct.Animal }
%struct.Animal = type { i32 (...)** }

$_ZN6AnimalC2Ev = comdat any

$_ZNK4Bird4legsEv = comdat any

$_ZN4BirdD2Ev = comdat any

$_ZN4BirdD0Ev = comdat any

$_ZN6AnimalD2Ev = comdat any

$_ZN6AnimalD0Ev = comdat any

$_ZTV4Bird = comdat any

$_ZTS4Bird = comdat any

$_ZTS6Animal = comdat any

$_ZTI6Animal = comdat any

$_ZTI4Bird = comdat any

$_ZTV6Animal = comdat any

@_ZTV4Bird = linkonce_odr dso_local unnamed_addr constant { [5 x i8*] } { [5 x i8*] [i8* null, i8* bitcast ({ i8*, i8*, i8* }* @_ZTI4Bird to i8*), i8* bitcast (i32 (%struct.Bird*)* @_ZNK4Bird4legsEv to i8*), i8* bitcast (void (%struct.Bird*)* @_ZN4BirdD2Ev to i8*), i8* bitcast (void (%struct.Bird*)* @_ZN4BirdD0Ev to i8*)] }, comdat, align 8
@_ZTIi = external constant i8*
@_ZTVN10__cxxabiv120__si_class_type_infoE = external global i8*
@_ZTS4Bird = linkonce_odr dso_local constant [6 x i8] c"4Bird\00", comdat, align 1
@_ZTVN10__cxxabiv117__class_type_infoE = external global i8*
@_ZTS6Animal = linkonce_odr dso_local constant [8 x i8] c"6Animal\00", comdat, align 1
@_ZTI6Animal = linkonce_odr dso_local constant { i8*, i8* } { i8* bitcast (i8** getelementptr inbounds (i8*, i8** @_ZTVN10__cxxabiv117__class_type_infoE, i64 2) to i8*), i8* getelementptr inbounds ([8 x i8], [8 x i8]* @_ZTS6Animal, i32 0, i32 0) }, comdat, align 8
@_ZTI4Bird = linkonce_odr dso_local constant { i8*, i8*, i8* } { i8* bitcast (i8** getelementptr inbounds (i8*, i8** @_ZTVN10__cxxabiv120__si_class_type_infoE, i64 2) to i8*), i8* getelementptr inbounds ([6 x i8], [6 x i8]* @_ZTS4Bird, i32 0, i32 0), i8* bitcast ({ i8*, i8* }* @_ZTI6Animal to i8*) }, comdat, align 8
@_ZTV6Animal = linkonce_odr dso_local unnamed_addr constant { [5 x i8*] } { [5 x i8*] [i8* null, i8* bitcast ({ i8*, i8* }* @_ZTI6Animal to i8*), i8* bitcast (void ()* @__cxa_pure_virtual to i8*), i8* bitcast (void (%struct.Animal*)* @_ZN6AnimalD2Ev to i8*), i8* bitcast (void (%struct.Animal*)* @_ZN6AnimalD0Ev to i8*)] }, comdat, align 8

@_ZN4BirdC1Ev = dso_local unnamed_addr alias void (%struct.Bird*), void (%struct.Bird*)* @_ZN4BirdC2Ev

; Function Attrs: noinline nounwind optnone uwtable
define dso_local void @_ZN4BirdC2Ev(%struct.Bird* noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 align 2 !dbg !39 {
  %2 = alloca %struct.Bird*, align 8
  store %struct.Bird* %0, %struct.Bird** %2, align 8
  call void @llvm.dbg.declare(metadata %struct.Bird** %2, metadata !41, metadata !DIExpression()), !dbg !43
  %3 = load %struct.Bird*, %struct.Bird** %2, align 8
  %4 = bitcast %struct.Bird* %3 to %struct.Animal*, !dbg !44
  call void @_ZN6AnimalC2Ev(%struct.Animal* noundef nonnull align 8 dereferenceable(8) %4) #9, !dbg !45
  %5 = bitcast %struct.Bird* %3 to i32 (...)***, !dbg !44
  store i32 (...)** bitcast (i8** getelementptr inbounds ({ [5 x i8*] }, { [5 x i8*] }* @_ZTV4Bird, i32 0, inrange i32 0, i32 2) to i32 (...)**), i32 (...)*** %5, align 8, !dbg !44
  ret void, !dbg !46
}

; Function Attrs: nofree nosync nounwind readnone speculatable willreturn
declare void @llvm.dbg.declare(metadata, metadata, metadata) #1

; Function Attrs: noinline nounwind optnone uwtable
define linkonce_odr dso_local void @_ZN6AnimalC2Ev(%struct.Animal* noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !47 {
  %2 = alloca %struct.Animal*, align 8
  store %struct.Animal* %0, %struct.Animal** %2, align 8
  call void @llvm.dbg.declare(metadata %struct.Animal** %2, metadata !49, metadata !DIExpression()), !dbg !51
  %3 = load %struct.Animal*, %struct.Animal** %2, align 8
  %4 = bitcast %struct.Animal* %3 to i32 (...)***, !dbg !52
  store i32 (...)** bitcast (i8** getelementptr inbounds ({ [5 x i8*] }, { [5 x i8*] }* @_ZTV6Animal, i32 0, inrange i32 0, i32 2) to i32 (...)**), i32 (...)*** %4, align 8, !dbg !52
  ret void, !dbg !52
}

; Function Attrs: mustprogress noinline optnone uwtable
define dso_local noundef i32 @_Z10count_legsv() #2 personality i8* bitcast (i32 (...)* @__gxx_personality_v0 to i8*) !dbg !53 {
  %1 = alloca i32, align 4
  %2 = alloca %struct.Animal*, align 8
  %3 = alloca i8*, align 8
  %4 = alloca i32, align 4
  %5 = alloca i32, align 4
  call void @llvm.dbg.declare(metadata %struct.Animal** %2, metadata !54, metadata !DIExpression()), !dbg !55
  %6 = call noalias noundef nonnull i8* @_Znwm(i64 noundef 8) #10, !dbg !56, !heapallocsite !3
  %7 = bitcast i8* %6 to %struct.Bird*, !dbg !56
  invoke void @_ZN4BirdC1Ev(%struct.Bird* noundef nonnull align 8 dereferenceable(8) %7)
          to label %8 unwind label %12, !dbg !57

8:                                                ; preds = %0
  %9 = bitcast %struct.Bird* %7 to %struct.Animal*, !dbg !56
  store %struct.Animal* %9, %struct.Animal** %2, align 8, !dbg !55
  %10 = load %struct.Animal*, %struct.Animal** %2, align 8, !dbg !58
  invoke void @_Z4feedP6Animal(%struct.Animal* noundef %10)
          to label %11 unwind label %16, !dbg !60

11:                                               ; preds = %8
  br label %30, !dbg !61

12:                                               ; preds = %0
  %13 = landingpad { i8*, i32 }
          cleanup, !dbg !62
  %14 = extractvalue { i8*, i32 } %13, 0, !dbg !62
  store i8* %14, i8** %3, align 8, !dbg !62
  %15 = extractvalue { i8*, i32 } %13, 1, !dbg !62
  store i32 %15, i32* %4, align 4, !dbg !62
  call void @_ZdlPv(i8* noundef %6) #11, !dbg !56
  br label %39, !dbg !56

16:                                               ; preds = %8
  %17 = landingpad { i8*, i32 }
          catch i8* bitcast (i8** @_ZTIi to i8*), !dbg !63
  %18 = extractvalue { i8*, i32 } %17, 0, !dbg !63
  store i8* %18, i8** %3, align 8, !dbg !63
  %19 = extractvalue { i8*, i32 } %17, 1, !dbg !63
  store i32 %19, i32* %4, align 4, !dbg !63
  br label %20, !dbg !63

20:                                               ; preds = %16
  %21 = load i32, i32* %4, align 4, !dbg !61
  %22 = call i32 @llvm.eh.typeid.for(i8* bitcast (i8** @_ZTIi to i8*)) #9, !dbg !61
  %23 = icmp eq i32 %21, %22, !dbg !61
  br i1 %23, label %24, label %39, !dbg !61

24:                                               ; preds = %20
  call void @llvm.dbg.declare(metadata i32* %5, metadata !64, metadata !DIExpression()), !dbg !65
  %25 = load i8*, i8** %3, align 8, !dbg !61
  %26 = call i8* @__cxa_begin_catch(i8* %25) #9, !dbg !61
  %27 = bitcast i8* %26 to i32*, !dbg !61
  %28 = load i32, i32* %27, align 4, !dbg !61
  store i32 %28, i32* %5, align 4, !dbg !61
  %29 = load i32, i32* %5, align 4, !dbg !66
  store i32 %29, i32* %1, align 4, !dbg !68
  call void @__cxa_end_catch() #9, !dbg !69
  br label %37

30:                                               ; preds = %11
  %31 = load %struct.Animal*, %struct.Animal** %2, align 8, !dbg !70
  %32 = bitcast %struct.Animal* %31 to i32 (%struct.Animal*)***, !dbg !71
  %33 = load i32 (%struct.Animal*)**, i32 (%struct.Animal*)*** %32, align 8, !dbg !71
  %34 = getelementptr inbounds i32 (%struct.Animal*)*, i32 (%struct.Animal*)** %33, i64 0, !dbg !71
  %35 = load i32 (%struct.Animal*)*, i32 (%struct.Animal*)** %34, align 8, !dbg !71
  %36 = call noundef i32 %35(%struct.Animal* noundef nonnull align 8 dereferenceable(8) %31), !dbg !71
  store i32 %36, i32* %1, align 4, !dbg !72
  br label %37, !dbg !72

37:                                               ; preds = %30, %24
  %38 = load i32, i32* %1, align 4, !dbg !62
  ret i32 %38, !dbg !62

39:                                               ; preds = %20, %12
  %40 = load i8*, i8** %3, align 8, !dbg !56
  %41 = load i32, i32* %4, align 4, !dbg !56
  %42 = insertvalue { i8*, i32 } undef, i8* %40, 0, !dbg !56
  %43 = insertvalue { i8*, i32 } %42, i32 %41, 1, !dbg !56
  resume { i8*, i32 } %43, !dbg !56
}

; Function Attrs: nobuiltin allocsize(0)
declare noundef nonnull i8* @_Znwm(i64 noundef) #3

declare i32 @__gxx_personality_v0(...)

; Function Attrs: nobuiltin nounwind
declare void @_ZdlPv(i8* noundef) #4

declare void @_Z4feedP6Animal(%struct.Animal* noundef) #5

; Function Attrs: nounwind readnone
declare i32 @llvm.eh.typeid.for(i8*) #6

declare i8* @__cxa_begin_catch(i8*)

declare void @__cxa_end_catch()

; Function Attrs: mustprogress noinline nounwind optnone uwtable
define linkonce_odr dso_local noundef i32 @_ZNK4Bird4legsEv(%struct.Bird* noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #7 comdat align 2 !dbg !73 {
  %2 = alloca %struct.Bird*, align 8
  store %struct.Bird* %0, %struct.Bird** %2, align 8
  call void @llvm.dbg.declare(metadata %struct.Bird** %2, metadata !74, metadata !DIExpression()), !dbg !76
  %3 = load %struct.Bird*, %struct.Bird** %2, align 8
  ret i32 2, !dbg !77
}

; Function Attrs: noinline nounwind optnone uwtable
define linkonce_odr dso_local void @_ZN4BirdD2Ev(%struct.Bird* noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !78 {
  %2 = alloca %struct.Bird*, align 8
  store %struct.Bird* %0, %struct.Bird** %2, align 8
  call void @llvm.dbg.declare(metadata %struct.Bird** %2, metadata !80, metadata !DIExpression()), !dbg !81
  %3 = load %struct.Bird*, %struct.Bird** %2, align 8
  %4 = bitcast %struct.Bird* %3 to %struct.Animal*, !dbg !82
  call void @_ZN6AnimalD2Ev(%struct.Animal* noundef nonnull align 8 dereferenceable(8) %4) #9, !dbg !82
  ret void, !dbg !84
}

; Function Attrs: noinline nounwind optnone uwtable
define linkonce_odr dso_local void @_ZN4BirdD0Ev(%struct.Bird* noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !85 {
  %2 = alloca %struct.Bird*, align 8
  store %struct.Bird* %0, %struct.Bird** %2, align 8
  call void @llvm.dbg.declare(metadata %struct.Bird** %2, metadata !86, metadata !DIExpression()), !dbg !87
  %3 = load %struct.Bird*, %struct.Bird** %2, align 8
  call void @_ZN4BirdD2Ev(%struct.Bird* noundef nonnull align 8 dereferenceable(8) %3) #9, !dbg !88
  %4 = bitcast %struct.Bird* %3 to i8*, !dbg !88
  call void @_ZdlPv(i8* noundef %4) #11, !dbg !88
  ret void, !dbg !88
}

declare void @__cxa_pure_virtual() unnamed_addr

; Function Attrs: noinline nounwind optnone uwtable
define linkonce_odr dso_local void @_ZN6AnimalD2Ev(%struct.Animal* noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !89 {
  %2 = alloca %struct.Animal*, align 8
  store %struct.Animal* %0, %struct.Animal** %2, align 8
  call void @llvm.dbg.declare(metadata %struct.Animal** %2, metadata !90, metadata !DIExpression()), !dbg !91
  %3 = load %struct.Animal*, %struct.Animal** %2, align 8
  ret void, !dbg !92
}

; Function Attrs: noinline nounwind optnone uwtable
define linkonce_odr dso_local void @_ZN6AnimalD0Ev(%struct.Animal* noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !93 {
  %2 = alloca %struct.Animal*, align 8
  store %struct.Animal* %0, %struct.Animal** %2, align 8
  call void @llvm.dbg.declare(metadata %struct.Animal** %2, metadata !94, metadata !DIExpression()), !dbg !95
  %3 = load %struct.Animal*, %struct.Animal** %2, align 8
  call void @llvm.trap() #12, !dbg !96
  unreachable, !dbg !96
}

; Function Attrs: cold noreturn nounwind
declare void @llvm.trap() #8

attributes #0 = { noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { nofree nosync nounwind readnone speculatable willreturn }
attributes #2 = { mustprogress noinline optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #3 = { nobuiltin allocsize(0) "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #4 = { nobuiltin nounwind "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #5 = { "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #6 = { nounwind readnone }
attributes #7 = { mustprogress noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #8 = { cold noreturn nounwind }
attributes #9 = { nounwind }
attributes #10 = { builtin allocsize(0) }
attributes #11 = { builtin nounwind }
attributes #12 = { noreturn nounwind }

!llvm.dbg.cu = !{!0}
!llvm.module.flags = !{!32, !33, !34, !35, !36, !37, !38}

!0 = distinct !DICompileUnit(language: DW_LANG_C_plus_plus_14, file: !1, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, retainedTypes: !2, splitDebugInlining: false, nameTableKind: None)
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
!14 = !DISubprogram(name: "legs", linkageName: "_ZNK6Animal4legsEv", scope: !6, file: !1, line: 2, type: !15, scopeLine: 2, containingType: !6, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagPureVirtual)
!15 = !DISubroutineType(types: !16)
!16 = !{!13, !17}
!17 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !18, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!18 = !DIDerivedType(tag: DW_TAG_const_type, baseType: !6)
!19 = !DISubprogram(name: "~Animal", scope: !6, file: !1, line: 3, type: !20, scopeLine: 3, containingType: !6, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagVirtual)
!20 = !DISubroutineType(types: !21)
!21 = !{null, !22}
!22 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !6, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!23 = !DISubprogram(name: "Bird", scope: !3, file: !1, line: 7, type: !24, scopeLine: 7, flags: DIFlagPrototyped, spFlags: 0)
!24 = !DISubroutineType(types: !25)
!25 = !{null, !26}
!26 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !3, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!27 = !DISubprogram(name: "legs", linkageName: "_ZNK4Bird4legsEv", scope: !3, file: !1, line: 8, type: !28, scopeLine: 8, containingType: !3, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagVirtual)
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
!38 = !{i32 7, !"frame-pointer", i32 2}
!39 = distinct !DISubprogram(name: "Bird", linkageName: "_ZN4BirdC2Ev", scope: !3, file: !1, line: 11, type: !24, scopeLine: 11, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, declaration: !23, retainedNodes: !40)
!40 = !{}
!41 = !DILocalVariable(name: "this", arg: 1, scope: !39, type: !42, flags: DIFlagArtificial | DIFlagObjectPointer)
!42 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !3, size: 64)
!43 = !DILocation(line: 0, scope: !39)
!44 = !DILocation(line: 11, column: 14, scope: !39)
!45 = !DILocation(line: 11, column: 7, scope: !39)
!46 = !DILocation(line: 11, column: 15, scope: !39)
!47 = distinct !DISubprogram(name: "Animal", linkageName: "_ZN6AnimalC2Ev", scope: !6, file: !1, line: 1, type: !20, scopeLine: 1, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, declaration: !48, retainedNodes: !40)
!48 = !DISubprogram(name: "Animal", scope: !6, type: !20, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: 0)
!49 = !DILocalVariable(name: "this", arg: 1, scope: !47, type: !50, flags: DIFlagArtificial | DIFlagObjectPointer)
!50 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !6, size: 64)
!51 = !DILocation(line: 0, scope: !47)
!52 = !DILocation(line: 1, column: 8, scope: !47)
!53 = distinct !DISubprogram(name: "count_legs", linkageName: "_Z10count_legsv", scope: !1, file: !1, line: 15, type: !11, scopeLine: 15, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, retainedNodes: !40)
!54 = !DILocalVariable(name: "bird", scope: !53, file: !1, line: 16, type: !50)
!55 = !DILocation(line: 16, column: 11, scope: !53)
!56 = !DILocation(line: 16, column: 18, scope: !53)
!57 = !DILocation(line: 16, column: 22, scope: !53)
!58 = !DILocation(line: 18, column: 10, scope: !59)
!59 = distinct !DILexicalBlock(scope: !53, file: !1, line: 17, column: 7)
!60 = !DILocation(line: 18, column: 5, scope: !59)
!61 = !DILocation(line: 19, column: 3, scope: !59)
!62 = !DILocation(line: 23, column: 1, scope: !53)
!63 = !DILocation(line: 23, column: 1, scope: !59)
!64 = !DILocalVariable(name: "hunger", scope: !53, file: !1, line: 19, type: !13)
!65 = !DILocation(line: 19, column: 16, scope: !53)
!66 = !DILocation(line: 20, column: 12, scope: !67)
!67 = distinct !DILexicalBlock(scope: !53, file: !1, line: 19, column: 24)
!68 = !DILocation(line: 20, column: 5, scope: !67)
!69 = !DILocation(line: 21, column: 3, scope: !67)
!70 = !DILocation(line: 22, column: 10, scope: !53)
!71 = !DILocation(line: 22, column: 16, scope: !53)
!72 = !DILocation(line: 22, column: 3, scope: !53)
!73 = distinct !DISubprogram(name: "legs", linkageName: "_ZNK4Bird4legsEv", scope: !3, file: !1, line: 8, type: !28, scopeLine: 8, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, declaration: !27, retainedNodes: !40)
!74 = !DILocalVariable(name: "this", arg: 1, scope: !73, type: !75, flags: DIFlagArtificial | DIFlagObjectPointer)
!75 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !31, size: 64)
!76 = !DILocation(line: 0, scope: !73)
!77 = !DILocation(line: 8, column: 31, scope: !73)
!78 = distinct !DISubprogram(name: "~Bird", linkageName: "_ZN4BirdD2Ev", scope: !3, file: !1, line: 6, type: !24, scopeLine: 6, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, declaration: !79, retainedNodes: !40)
!79 = !DISubprogram(name: "~Bird", scope: !3, type: !24, containingType: !3, virtualIndex: 0, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagVirtual)
!80 = !DILocalVariable(name: "this", arg: 1, scope: !78, type: !42, flags: DIFlagArtificial | DIFlagObjectPointer)
!81 = !DILocation(line: 0, scope: !78)
!82 = !DILocation(line: 6, column: 8, scope: !83)
!83 = distinct !DILexicalBlock(scope: !78, file: !1, line: 6, column: 8)
!84 = !DILocation(line: 6, column: 8, scope: !78)
!85 = distinct !DISubprogram(name: "~Bird", linkageName: "_ZN4BirdD0Ev", scope: !3, file: !1, line: 6, type: !24, scopeLine: 6, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, declaration: !79, retainedNodes: !40)
!86 = !DILocalVariable(name: "this", arg: 1, scope: !85, type: !42, flags: DIFlagArtificial | DIFlagObjectPointer)
!87 = !DILocation(line: 0, scope: !85)
!88 = !DILocation(line: 6, column: 8, scope: !85)
!89 = distinct !DISubprogram(name: "~Animal", linkageName: "_ZN6AnimalD2Ev", scope: !6, file: !1, line: 3, type: !20, scopeLine: 3, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, declaration: !19, retainedNodes: !40)
!90 = !DILocalVariable(name: "this", arg: 1, scope: !89, type: !50, flags: DIFlagArtificial | DIFlagObjectPointer)
!91 = !DILocation(line: 0, scope: !89)
!92 = !DILocation(line: 3, column: 22, scope: !89)
!93 = distinct !DISubprogram(name: "~Animal", linkageName: "_ZN6AnimalD0Ev", scope: !6, file: !1, line: 3, type: !20, scopeLine: 3, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !0, declaration: !19, retainedNodes: !40)
!94 = !DILocalVariable(name: "this", arg: 1, scope: !93, type: !50, flags: DIFlagArtificial | DIFlagObjectPointer)
!95 = !DILocation(line: 0, scope: !93)
!96 = !DILocation(line: 3, column: 21, scope: !93)
