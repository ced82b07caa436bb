<?xml version="1.0"?>
<!-- It has two faults and one doubtful number, for docs/robots.md. -->
<robot name="flawed_arm">
  <link name="base">
    <visual><geometry><mesh filename="meshes/base.stl"/></geometry></visual>
  </link>
  <link name="arm">
    <inertial>
      <mass value="2"/>
      <inertia ixx="0.01" iyy="0.01" izz="0.05" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><geometry><box size="0.4 0.05 0.05"/></geometry></collision>
  </link>
  <joint name="waist" type="revolute">
    <parent link="base"/>
    <child link="arm"/>
    <axis xyz="0 0 1"/>
    <limit lower="-90" upper="90" effort="20" velocity="1"/>
  </joint>
</robot>
