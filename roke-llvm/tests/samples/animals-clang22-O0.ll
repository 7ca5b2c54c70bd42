; ModuleID = 'animals.cpp'
source_filename = "animals.cpp"
target datalayout = "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-i128:128-f80:128-n8:16:32:64-S128"
target triple = "x86_64-unknown-linux-gnu"

$_ZN6AnimalC2Ev = comdat any

$_ZNK4Bird4legsEv = comdat any

$_ZN4BirdD2Ev = comdat any

$_ZN4BirdD0Ev = comdat any

$_ZN6AnimalD2Ev = comdat any

$_ZN6AnimalD0Ev = comdat any

$_ZTV4Bird = comdat any

$_ZTI4Bird = comdat any

$_ZTS4Bird = comdat any

$_ZTI6Animal = comdat any

$_ZTS6Animal = comdat any

$_ZTV6Animal = comdat any

@_ZTV4Bird = linkonce_odr dso_local unnamed_addr constant { [5 x ptr] } { [5 x ptr] [ptr null, ptr @_ZTI4Bird, ptr @_ZNK4Bird4legsEv, ptr @_ZN4BirdD2Ev, ptr @_ZN4BirdD0Ev] }, comdat, align 8, !dbg !0
@_ZTIi = external constant ptr
@_ZTI4Bird = linkonce_odr dso_local constant { ptr, ptr, ptr } { ptr getelementptr inbounds (ptr, ptr @_ZTVN10__cxxabiv120__si_class_type_infoE, i64 2), ptr @_ZTS4Bird, ptr @_ZTI6Animal }, comdat, align 8
@_ZTVN10__cxxabiv120__si_class_type_infoE = external global [0 x ptr]
@_ZTS4Bird = linkonce_odr dso_local constant [6 x i8] c"4Bird\00", comdat, align 1
@_ZTI6Animal = linkonce_odr dso_local constant { ptr, ptr } { ptr getelementptr inbounds (ptr, ptr @_ZTVN10__cxxabiv117__class_type_infoE, i64 2), ptr @_ZTS6Animal }, comdat, align 8
@_ZTVN10__cxxabiv117__class_type_infoE = external global [0 x ptr]
@_ZTS6Animal = linkonce_odr dso_local constant [8 x i8] c"6Animal\00", comdat, align 1
@_ZTV6Animal = linkonce_odr dso_local unnamed_addr constant { [5 x ptr] } { [5 x ptr] [ptr null, ptr @_ZTI6Animal, ptr @__cxa_pure_virtual, ptr @_ZN6AnimalD2Ev, ptr @_ZN6AnimalD0Ev] }, comdat, align 8, !dbg !5

@_ZN4BirdC1Ev = dso_local unnamed_addr alias void (ptr), ptr @_ZN4BirdC2Ev

; Function Attrs: mustprogress noinline nounwind optnone uwtable
define dso_local void @_ZN4BirdC2Ev(ptr noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 align 2 !dbg !46 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !48, !DIExpression(), !50)
  %3 = load ptr, ptr %2, align 8
  call void @_ZN6AnimalC2Ev(ptr noundef nonnull align 8 dereferenceable(8) %3) #7, !dbg !51
  store ptr getelementptr inbounds inrange(-16, 24) ({ [5 x ptr] }, ptr @_ZTV4Bird, i32 0, i32 0, i32 2), ptr %3, align 8, !dbg !52
  ret void, !dbg !53
}

; Function Attrs: mustprogress noinline nounwind optnone uwtable
define linkonce_odr dso_local void @_ZN6AnimalC2Ev(ptr noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !54 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !56, !DIExpression(), !58)
  %3 = load ptr, ptr %2, align 8
  store ptr getelementptr inbounds inrange(-16, 24) ({ [5 x ptr] }, ptr @_ZTV6Animal, i32 0, i32 0, i32 2), ptr %3, align 8, !dbg !59
  ret void, !dbg !59
}

; Function Attrs: mustprogress noinline optnone uwtable
define dso_local noundef i32 @_Z10count_legsv() #1 personality ptr @__gxx_personality_v0 !dbg !60 {
  %1 = alloca i32, align 4
  %2 = alloca ptr, align 8
  %3 = alloca ptr, align 8
  %4 = alloca i32, align 4
  %5 = alloca i32, align 4
    #dbg_declare(ptr %2, !61, !DIExpression(), !62)
  %6 = call noalias noundef nonnull ptr @_Znwm(i64 noundef 8) #8, !dbg !63, !heapallocsite !27
  invoke void @_ZN4BirdC1Ev(ptr noundef nonnull align 8 dereferenceable(8) %6)
          to label %7 unwind label %10, !dbg !64

7:                                                ; preds = %0
  store ptr %6, ptr %2, align 8, !dbg !62
  %8 = load ptr, ptr %2, align 8, !dbg !65
  invoke void @_Z4feedP6Animal(ptr noundef %8)
          to label %9 unwind label %14, !dbg !67

9:                                                ; preds = %7
  br label %27, !dbg !68

10:                                               ; preds = %0
  %11 = landingpad { ptr, i32 }
          cleanup, !dbg !69
  %12 = extractvalue { ptr, i32 } %11, 0, !dbg !69
  store ptr %12, ptr %3, align 8, !dbg !69
  %13 = extractvalue { ptr, i32 } %11, 1, !dbg !69
  store i32 %13, ptr %4, align 4, !dbg !69
  call void @_ZdlPvm(ptr noundef %6, i64 noundef 8) #9, !dbg !63
  br label %35, !dbg !63

14:                                               ; preds = %7
  %15 = landingpad { ptr, i32 }
          catch ptr @_ZTIi, !dbg !70
  %16 = extractvalue { ptr, i32 } %15, 0, !dbg !70
  store ptr %16, ptr %3, align 8, !dbg !70
  %17 = extractvalue { ptr, i32 } %15, 1, !dbg !70
  store i32 %17, ptr %4, align 4, !dbg !70
  br label %18, !dbg !70

18:                                               ; preds = %14
  %19 = load i32, ptr %4, align 4, !dbg !68
  %20 = call i32 @llvm.eh.typeid.for.p0(ptr @_ZTIi) #7, !dbg !68
  %21 = icmp eq i32 %19, %20, !dbg !68
  br i1 %21, label %22, label %35, !dbg !68

22:                                               ; preds = %18
    #dbg_declare(ptr %5, !71, !DIExpression(), !72)
  %23 = load ptr, ptr %3, align 8, !dbg !68
  %24 = call ptr @__cxa_begin_catch(ptr %23) #7, !dbg !68
  %25 = load i32, ptr %24, align 4, !dbg !68
  store i32 %25, ptr %5, align 4, !dbg !68
  %26 = load i32, ptr %5, align 4, !dbg !73
  store i32 %26, ptr %1, align 4, !dbg !75
  call void @__cxa_end_catch() #7, !dbg !76
  br label %33

27:                                               ; preds = %9
  %28 = load ptr, ptr %2, align 8, !dbg !77
  %29 = load ptr, ptr %28, align 8, !dbg !78
  %30 = getelementptr inbounds ptr, ptr %29, i64 0, !dbg !78
  %31 = load ptr, ptr %30, align 8, !dbg !78
  %32 = call noundef i32 %31(ptr noundef nonnull align 8 dereferenceable(8) %28), !dbg !78
  store i32 %32, ptr %1, align 4, !dbg !79
  br label %33, !dbg !79

33:                                               ; preds = %27, %22
  %34 = load i32, ptr %1, align 4, !dbg !69
  ret i32 %34, !dbg !69

35:                                               ; preds = %18, %10
  %36 = load ptr, ptr %3, align 8, !dbg !63
  %37 = load i32, ptr %4, align 4, !dbg !63
  %38 = insertvalue { ptr, i32 } poison, ptr %36, 0, !dbg !63
  %39 = insertvalue { ptr, i32 } %38, i32 %37, 1, !dbg !63
  resume { ptr, i32 } %39, !dbg !63
}

; Function Attrs: nobuiltin allocsize(0)
declare noundef nonnull ptr @_Znwm(i64 noundef) #2

declare i32 @__gxx_personality_v0(...)

; Function Attrs: nobuiltin nounwind
declare void @_ZdlPvm(ptr noundef, i64 noundef) #3

declare void @_Z4feedP6Animal(ptr noundef) #4

; Function Attrs: nounwind memory(none)
declare i32 @llvm.eh.typeid.for.p0(ptr) #5

declare ptr @__cxa_begin_catch(ptr)

declare void @__cxa_end_catch()

; Function Attrs: mustprogress noinline nounwind optnone uwtable
define linkonce_odr dso_local noundef i32 @_ZNK4Bird4legsEv(ptr noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !80 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !81, !DIExpression(), !83)
  %3 = load ptr, ptr %2, align 8
  ret i32 2, !dbg !84
}

; Function Attrs: mustprogress noinline nounwind optnone uwtable
define linkonce_odr dso_local void @_ZN4BirdD2Ev(ptr noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !85 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !87, !DIExpression(), !88)
  %3 = load ptr, ptr %2, align 8
  call void @_ZN6AnimalD2Ev(ptr noundef nonnull align 8 dereferenceable(8) %3) #7, !dbg !89
  ret void, !dbg !91
}

; Function Attrs: mustprogress noinline nounwind optnone uwtable
define linkonce_odr dso_local void @_ZN4BirdD0Ev(ptr noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !92 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !93, !DIExpression(), !94)
  %3 = load ptr, ptr %2, align 8
  call void @_ZN4BirdD2Ev(ptr noundef nonnull align 8 dereferenceable(8) %3) #7, !dbg !95
  call void @_ZdlPvm(ptr noundef %3, i64 noundef 8) #9, !dbg !95
  ret void, !dbg !95
}

declare void @__cxa_pure_virtual() unnamed_addr

; Function Attrs: mustprogress noinline nounwind optnone uwtable
define linkonce_odr dso_local void @_ZN6AnimalD2Ev(ptr noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !96 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !97, !DIExpression(), !98)
  %3 = load ptr, ptr %2, align 8
  ret void, !dbg !99
}

; Function Attrs: mustprogress noinline nounwind optnone uwtable
define linkonce_odr dso_local void @_ZN6AnimalD0Ev(ptr noundef nonnull align 8 dereferenceable(8) %0) unnamed_addr #0 comdat align 2 !dbg !100 {
  %2 = alloca ptr, align 8
  store ptr %0, ptr %2, align 8
    #dbg_declare(ptr %2, !101, !DIExpression(), !102)
  %3 = load ptr, ptr %2, align 8
  call void @llvm.trap() #10, !dbg !103
  unreachable, !dbg !103
}

; Function Attrs: cold noreturn nounwind memory(inaccessiblemem: write)
declare void @llvm.trap() #6

attributes #0 = { mustprogress noinline nounwind optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #1 = { mustprogress noinline optnone uwtable "frame-pointer"="all" "min-legal-vector-width"="0" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #2 = { nobuiltin allocsize(0) "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #3 = { nobuiltin nounwind "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #4 = { "frame-pointer"="all" "no-trapping-math"="true" "stack-protector-buffer-size"="8" "target-cpu"="x86-64" "target-features"="+cmov,+cx8,+fxsr,+mmx,+sse,+sse2,+x87" "tune-cpu"="generic" }
attributes #5 = { nounwind memory(none) }
attributes #6 = { cold noreturn nounwind memory(inaccessiblemem: write) }
attributes #7 = { nounwind }
attributes #8 = { builtin allocsize(0) }
attributes #9 = { builtin nounwind }
attributes #10 = { noreturn nounwind }

!llvm.dbg.cu = !{!2}
!llvm.module.flags = !{!39, !40, !41, !42, !43, !44, !45}

!0 = !DIGlobalVariableExpression(var: !1, expr: !DIExpression())
!1 = distinct !DIGlobalVariable(name: "_vtable$", linkageName: "_ZTV4Bird", scope: !2, file: !3, type: !7, isLocal: false, isDefinition: true, declaration: !26, align: 64)
!2 = distinct !DICompileUnit(language: DW_LANG_C_plus_plus_14, file: !3, isOptimized: false, runtimeVersion: 0, emissionKind: FullDebug, globals: !4, splitDebugInlining: false, nameTableKind: None)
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
!17 = !DISubprogram(name: "legs", linkageName: "_ZNK6Animal4legsEv", scope: !9, file: !3, line: 2, type: !18, scopeLine: 2, containingType: !9, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagPureVirtual)
!18 = !DISubroutineType(types: !19)
!19 = !{!16, !20}
!20 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !21, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!21 = !DIDerivedType(tag: DW_TAG_const_type, baseType: !9)
!22 = !DISubprogram(name: "~Animal", linkageName: "_ZN6AnimalD4Ev", scope: !9, file: !3, line: 3, type: !23, scopeLine: 3, containingType: !9, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagVirtual)
!23 = !DISubroutineType(types: !24)
!24 = !{null, !25}
!25 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !9, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!26 = !DIDerivedType(tag: DW_TAG_variable, name: "_vtable$", scope: !27, file: !3, baseType: !7, flags: DIFlagPrivate | DIFlagArtificial | DIFlagStaticMember)
!27 = distinct !DICompositeType(tag: DW_TAG_structure_type, name: "Bird", file: !3, line: 6, size: 64, flags: DIFlagTypePassByReference | DIFlagNonTrivial, elements: !28, vtableHolder: !9, identifier: "_ZTS4Bird")
!28 = !{!29, !30, !34}
!29 = !DIDerivedType(tag: DW_TAG_inheritance, scope: !27, baseType: !9, extraData: i32 0)
!30 = !DISubprogram(name: "Bird", linkageName: "_ZN4BirdC4Ev", scope: !27, file: !3, line: 7, type: !31, scopeLine: 7, flags: DIFlagPrototyped, spFlags: 0)
!31 = !DISubroutineType(types: !32)
!32 = !{null, !33}
!33 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !27, size: 64, flags: DIFlagArtificial | DIFlagObjectPointer)
!34 = !DISubprogram(name: "legs", linkageName: "_ZNK4Bird4legsEv", scope: !27, file: !3, line: 8, type: !35, scopeLine: 8, containingType: !27, virtualIndex: 0, flags: DIFlagPrototyped, spFlags: DISPFlagVirtual)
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
!45 = !{i32 7, !"frame-pointer", i32 2}
!46 = distinct !DISubprogram(name: "Bird", linkageName: "_ZN4BirdC2Ev", scope: !27, file: !3, line: 11, type: !31, scopeLine: 11, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, declaration: !30, retainedNodes: !47)
!47 = !{}
!48 = !DILocalVariable(name: "this", arg: 1, scope: !46, type: !49, flags: DIFlagArtificial | DIFlagObjectPointer)
!49 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !27, size: 64)
!50 = !DILocation(line: 0, scope: !46)
!51 = !DILocation(line: 11, column: 7, scope: !46)
!52 = !DILocation(line: 11, column: 14, scope: !46)
!53 = !DILocation(line: 11, column: 15, scope: !46)
!54 = distinct !DISubprogram(name: "Animal", linkageName: "_ZN6AnimalC2Ev", scope: !9, file: !3, line: 1, type: !23, scopeLine: 1, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, declaration: !55, retainedNodes: !47)
!55 = !DISubprogram(name: "Animal", linkageName: "_ZN6AnimalC4Ev", scope: !9, type: !23, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: 0)
!56 = !DILocalVariable(name: "this", arg: 1, scope: !54, type: !57, flags: DIFlagArtificial | DIFlagObjectPointer)
!57 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !9, size: 64)
!58 = !DILocation(line: 0, scope: !54)
!59 = !DILocation(line: 1, column: 8, scope: !54)
!60 = distinct !DISubprogram(name: "count_legs", linkageName: "_Z10count_legsv", scope: !3, file: !3, line: 15, type: !14, scopeLine: 15, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, retainedNodes: !47)
!61 = !DILocalVariable(name: "bird", scope: !60, file: !3, line: 16, type: !57)
!62 = !DILocation(line: 16, column: 11, scope: !60)
!63 = !DILocation(line: 16, column: 18, scope: !60)
!64 = !DILocation(line: 16, column: 22, scope: !60)
!65 = !DILocation(line: 18, column: 10, scope: !66)
!66 = distinct !DILexicalBlock(scope: !60, file: !3, line: 17, column: 7)
!67 = !DILocation(line: 18, column: 5, scope: !66)
!68 = !DILocation(line: 19, column: 3, scope: !66)
!69 = !DILocation(line: 23, column: 1, scope: !60)
!70 = !DILocation(line: 23, column: 1, scope: !66)
!71 = !DILocalVariable(name: "hunger", scope: !60, file: !3, line: 19, type: !16)
!72 = !DILocation(line: 19, column: 16, scope: !60)
!73 = !DILocation(line: 20, column: 12, scope: !74)
!74 = distinct !DILexicalBlock(scope: !60, file: !3, line: 19, column: 24)
!75 = !DILocation(line: 20, column: 5, scope: !74)
!76 = !DILocation(line: 21, column: 3, scope: !74)
!77 = !DILocation(line: 22, column: 10, scope: !60)
!78 = !DILocation(line: 22, column: 16, scope: !60)
!79 = !DILocation(line: 22, column: 3, scope: !60)
!80 = distinct !DISubprogram(name: "legs", linkageName: "_ZNK4Bird4legsEv", scope: !27, file: !3, line: 8, type: !35, scopeLine: 8, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, declaration: !34, retainedNodes: !47)
!81 = !DILocalVariable(name: "this", arg: 1, scope: !80, type: !82, flags: DIFlagArtificial | DIFlagObjectPointer)
!82 = !DIDerivedType(tag: DW_TAG_pointer_type, baseType: !38, size: 64)
!83 = !DILocation(line: 0, scope: !80)
!84 = !DILocation(line: 8, column: 31, scope: !80)
!85 = distinct !DISubprogram(name: "~Bird", linkageName: "_ZN4BirdD2Ev", scope: !27, file: !3, line: 6, type: !31, scopeLine: 6, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, declaration: !86, retainedNodes: !47)
!86 = !DISubprogram(name: "~Bird", linkageName: "_ZN4BirdD4Ev", scope: !27, type: !31, containingType: !27, virtualIndex: 0, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagVirtual)
!87 = !DILocalVariable(name: "this", arg: 1, scope: !85, type: !49, flags: DIFlagArtificial | DIFlagObjectPointer)
!88 = !DILocation(line: 0, scope: !85)
!89 = !DILocation(line: 6, column: 8, scope: !90)
!90 = distinct !DILexicalBlock(scope: !85, file: !3, line: 6, column: 8)
!91 = !DILocation(line: 6, column: 8, scope: !85)
!92 = distinct !DISubprogram(name: "~Bird", linkageName: "_ZN4BirdD0Ev", scope: !27, file: !3, line: 6, type: !31, scopeLine: 6, flags: DIFlagArtificial | DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, declaration: !86, retainedNodes: !47)
!93 = !DILocalVariable(name: "this", arg: 1, scope: !92, type: !49, flags: DIFlagArtificial | DIFlagObjectPointer)
!94 = !DILocation(line: 0, scope: !92)
!95 = !DILocation(line: 6, column: 8, scope: !92)
!96 = distinct !DISubprogram(name: "~Animal", linkageName: "_ZN6AnimalD2Ev", scope: !9, file: !3, line: 3, type: !23, scopeLine: 3, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, declaration: !22, retainedNodes: !47)
!97 = !DILocalVariable(name: "this", arg: 1, scope: !96, type: !57, flags: DIFlagArtificial | DIFlagObjectPointer)
!98 = !DILocation(line: 0, scope: !96)
!99 = !DILocation(line: 3, column: 22, scope: !96)
!100 = distinct !DISubprogram(name: "~Animal", linkageName: "_ZN6AnimalD0Ev", scope: !9, file: !3, line: 3, type: !23, scopeLine: 3, flags: DIFlagPrototyped, spFlags: DISPFlagDefinition, unit: !2, declaration: !22, retainedNodes: !47)
!101 = !DILocalVariable(name: "this", arg: 1, scope: !100, type: !57, flags: DIFlagArtificial | DIFlagObjectPointer)
!102 = !DILocation(line: 0, scope: !100)
!103 = !DILocation(line: 3, column: 21, scope: !100)
