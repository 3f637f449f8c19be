{
  "variables": {
    "precompile": "<!(node scripts/setup/precompile.mjs)"
  },
  "targets": [
    {
      "target_name": "meowh",
      "sources": ["<!@(node scripts/setup/native-sources.mjs)"],
      "include_dirs": ["native", "<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": [
        "NAPI_VERSION=8",
        "_FILE_OFFSET_BITS=64"
      ],
      "cflags!": ["-fno-omit-frame-pointer", "-Wno-unused-parameter"],
      "cflags_cc!": ["-fno-exceptions", "-std=gnu++17", "-std=gnu++20"],
      "cflags_cc": ["-std=c++17", "-O3", "-Wall", "-Wextra", "-fvisibility=hidden"],
      "xcode_settings": {
        "CLANG_CXX_LANGUAGE_STANDARD": "c++17",
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "GCC_OPTIMIZATION_LEVEL": "3",
        "GCC_SYMBOLS_PRIVATE_EXTERN": "YES",
        "MACOSX_DEPLOYMENT_TARGET": "11.0",
        "OTHER_LDFLAGS": ["-Wl,-exported_symbol,_napi_register_*", "-Wl,-exported_symbol,_node_api_module_*"]
      },
      "msvs_settings": {
        "VCCLCompilerTool": {
          "ExceptionHandling": 1,
          "AdditionalOptions": ["/utf-8", "/bigobj", "/constexpr:steps10000000", "/Zc:lambda"]
        }
      },
      "conditions": [
        [
          "OS=='win'",
          {
            "defines!": ["_HAS_EXCEPTIONS=0"],
            "defines": ["NOMINMAX", "WIN32_LEAN_AND_MEAN", "_CRT_SECURE_NO_WARNINGS"]
          }
        ],
        [
          "OS=='linux'",
          {
            "libraries": ["-ldl"],
            "ldflags": ["-Wl,--version-script=../native/binding/exports.map", "-Wl,-z,now"]
          }
        ]
      ]
    }
  ]
}
