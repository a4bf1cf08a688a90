graph [
  node [ id 0 label "Bern" ]
  node [ id 1 label "Chur" ]
  node [ id 2 label "Sion" ]
  edge [ source 0 target 1 LinkSpeed "2.5" LinkSpeedUnits "G" LinkSpeedRaw 2500000000.0 ]
  edge [ source 1 target 2 LinkSpeed "622" LinkSpeedUnits "M" ]
  edge [ source 0 target 2 id "e2" LinkLabel "Dark fibre" ]
]
