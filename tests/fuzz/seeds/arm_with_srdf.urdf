<?xml version="1.0"?>
<robot name="arm">
  <link name="base">
    <inertial>
      <origin xyz="0 0 0.2"/><mass value="8"/>
      <inertia ixx="0.1195" iyy="0.1195" izz="0.0256" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0 0 0.2"/><geometry><cylinder radius="0.08" length="0.4"/></geometry></collision>
  </link>
  <link name="column">
    <inertial>
      <mass value="4"/>
      <inertia ixx="0.1236" iyy="0.1236" izz="0.0072" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><geometry><cylinder radius="0.06" length="0.6"/></geometry></collision>
  </link>
  <link name="turret">
    <inertial>
      <origin xyz="0 0 0.05"/><mass value="2"/>
      <inertia ixx="0.005933" iyy="0.005933" izz="0.008533" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0 0 0.05"/><geometry><box size="0.16 0.16 0.1"/></geometry></collision>
  </link>
  <link name="upper_arm">
    <inertial>
      <origin xyz="0.2 0 0"/><mass value="2.5"/>
      <inertia ixx="0.002667" iyy="0.04167" izz="0.04167" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0.2 0 0"/><geometry><box size="0.44 0.08 0.08"/></geometry></collision>
  </link>
  <link name="forearm">
    <inertial>
      <origin xyz="0.15 0 0"/><mass value="1.2"/>
      <inertia ixx="0.00072" iyy="0.01192" izz="0.01192" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0.15 0 0"/><geometry><box size="0.34 0.06 0.06"/></geometry></collision>
  </link>
  <link name="wrist">
    <inertial>
      <mass value="0.5"/>
      <inertia ixx="0.0005" iyy="0.0005" izz="0.0005" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><geometry><sphere radius="0.05"/></geometry></collision>
  </link>
  <link name="hand">
    <inertial>
      <origin xyz="0.04 0 0"/><mass value="0.3"/>
      <inertia ixx="0.0001825" iyy="0.0001825" izz="0.00032" ixy="0" ixz="0" iyz="0"/>
    </inertial>
    <collision><origin xyz="0.04 0 0"/><geometry><box size="0.08 0.08 0.03"/></geometry></collision>
  </link>
  <link name="tool"/>
  <joint name="lift" type="prismatic">
    <parent link="base"/><child link="column"/><origin xyz="0 0 0.3"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.3" effort="200" velocity="0.2"/>
  </joint>
  <joint name="waist" type="continuous">
    <parent link="column"/><child link="turret"/><origin xyz="0 0 0.3"/><axis xyz="0 0 1"/>
  </joint>
  <joint name="shoulder" type="revolute">
    <parent link="turret"/><child link="upper_arm"/><origin xyz="0 0 0.05"/><axis xyz="0 1 0"/>
    <limit lower="-1.5" upper="0.8" effort="80" velocity="1"/>
  </joint>
  <joint name="elbow" type="revolute">
    <parent link="upper_arm"/><child link="forearm"/><origin xyz="0.4 0 0"/><axis xyz="0 1 0"/>
    <limit lower="0" upper="2.4" effort="40" velocity="1"/>
  </joint>
  <joint name="pitch" type="revolute">
    <parent link="forearm"/><child link="wrist"/><origin xyz="0.3 0 0"/><axis xyz="0 1 0"/>
    <limit lower="-1.8" upper="1.8" effort="10" velocity="2"/>
  </joint>
  <joint name="roll" type="revolute">
    <parent link="wrist"/><child link="hand"/><origin xyz="0.04 0 0"/>
    <limit lower="-3" upper="3" effort="5" velocity="2"/>
  </joint>
  <joint name="flange" type="fixed">
    <parent link="hand"/><child link="tool"/><origin xyz="0.08 0 0"/>
  </joint>
</robot>
<?xml version="1.0"?>
<robot name="arm">
  <virtual_joint name="floor" type="fixed" parent_frame="world" child_link="base"/>
  <group name="arm"><chain base_link="base" tip_link="wrist"/></group>
  <group name="hand"><joint name="roll"/><link name="tool"/></group>
  <group name="all"><group name="arm"/><group name="hand"/></group>
  <end_effector name="hand" group="hand" parent_link="wrist" parent_group="arm"/>
  <group_state name="ready" group="arm">
    <joint name="lift" value="0.15"/>
    <joint name="waist" value="0"/>
    <joint name="shoulder" value="-0.8"/>
    <joint name="elbow" value="1.6"/>
    <joint name="pitch" value="0.77"/>
  </group_state>
  <disable_collisions link1="base" link2="column" reason="Adjacent"/>
  <disable_collisions link1="column" link2="turret" reason="Adjacent"/>
  <disable_collisions link1="turret" link2="upper_arm" reason="Adjacent"/>
  <disable_collisions link1="upper_arm" link2="forearm" reason="Adjacent"/>
  <disable_collisions link1="forearm" link2="wrist" reason="Adjacent"/>
  <disable_collisions link1="wrist" link2="hand" reason="Adjacent"/>
</robot>
