# The report's page, with Chart.js and the files that it names as {{file}}, becomes one string of the library.
# The build runs this same file as a script to put it together.
if(CMAKE_SCRIPT_MODE_FILE)
  file(READ ${FOLDER}/page.html page)
  string(REGEX MATCHALL "{{[a-z_.]+}}" places "${page}")
  foreach(place IN LISTS places)
    string(REGEX REPLACE "[{}]" "" name ${place})
    find_file(part_${name} ${name} PATHS ${FOLDER} ${CHART_JS_FOLDER} NO_DEFAULT_PATH NO_CACHE REQUIRED)
    file(READ ${part_${name}} part)
    string(REPLACE ${place} "${part}" page "${page}")
  endforeach()
  file(WRITE ${RESULT} "namespace alveole::report {\nconst char *empty_page() { return R\"page(${page})page\"; }\n}\n")
  return()
endif()

find_path(CHART_JS_FOLDER chart.min.js PATHS /usr/share/javascript/chart.js DOC "The folder of Chart.js 3" REQUIRED)
set(report_folder ${PROJECT_SOURCE_DIR}/source/output/report/page)
set(report_source ${PROJECT_BINARY_DIR}/report_page.cc)
file(GLOB report_parts CONFIGURE_DEPENDS ${report_folder}/*)
add_custom_command(
  OUTPUT ${report_source}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${report_folder} -DCHART_JS_FOLDER=${CHART_JS_FOLDER} -DRESULT=${report_source} -P
          ${CMAKE_CURRENT_LIST_FILE}
  DEPENDS ${report_parts} ${CHART_JS_FOLDER}/chart.min.js ${CMAKE_CURRENT_LIST_FILE}
  VERBATIM)
set_source_files_properties(${report_source} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
target_sources(alveole PRIVATE ${report_source})
