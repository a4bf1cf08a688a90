// A coarse torus of tetrahedra. gmsh -3 torus.geo writes torus.msh.
SetFactory("OpenCASCADE");
Torus(1) = {0, 0, 0, 3, 1};
Physical Volume("torus") = {1};
Mesh.MeshSizeMax = 0.6;
